from django.urls import include, path

from . import views

of_one_ship = [
    path("", views.class_and_owner, name="ship-class"),
    path("sale/", views.sale, name="ship-sale"),
    path("transfer/", views.transfer, name="ship-transfer"),
    path("transfer/withdraw/", views.withdraw_code, name="ship-transfer-withdraw"),
    path("archive/", views.archive, name="ship-archive"),
    path("restore/", views.restore, name="ship-restore"),
    path("imo/", views.correct_imo_number, name="ship-imo"),
    path("delete/", views.delete, name="ship-delete"),
]

urlpatterns = [
    path("ships/archived/", views.archived_ships, name="ships-archived"),
    path("ships/take-over/", views.take_over, name="ship-take-over"),
    path("ships/<imo:imo>/class/", include(of_one_ship)),
]
