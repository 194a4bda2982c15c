from typing import Any

from boto3.s3.transfer import TransferConfig
from botocore.config import Config
from django.conf import settings
from storages.backends.s3 import S3Storage


class S3StorageWithTimeouts(S3Storage):  # type: ignore[misc]
    """This storage tries each S3 call once, with short time-outs. `surveys.storage` does the retrying."""

    def get_default_settings(self) -> dict[str, Any]:
        seconds = settings.SERVICE_TIMEOUT_SECONDS
        limits = {
            "client_config": Config(
                connect_timeout=seconds, read_timeout=seconds, retries={"total_max_attempts": 1}
            ),
            "transfer_config": TransferConfig(use_threads=False, num_download_attempts=1),
        }
        return dict(super().get_default_settings(), **limits)
