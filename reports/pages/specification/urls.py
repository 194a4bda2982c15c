from django.urls import path

from . import views

urlpatterns = [
    path("campaigns/<key:pk>/specification/", views.specification, name="specification"),
    path("campaigns/<key:pk>/specification.pdf", views.specification_pdf, name="specification-pdf"),
    path("campaigns/<key:pk>/specification.xlsx", views.specification_xlsx, name="specification-xlsx"),
]
