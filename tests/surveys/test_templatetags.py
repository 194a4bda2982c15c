import pytest
from django.test.utils import override_script_prefix
from django.urls import reverse

from surveys.templatetags.hullbook import address


@pytest.mark.parametrize("prefix", ["/", "/hullbook/"])
@pytest.mark.parametrize(("name", "key"), [("ship", "2012071"), ("campaign-new", "2012071"), ("reports", 7)])
def test_an_address_is_the_one_that_django_gives(prefix, name, key):
    with override_script_prefix(prefix):
        assert address(key, name) == reverse(name, args=[key])
