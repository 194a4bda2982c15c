from django.urls import path

from . import files, particulars

urlpatterns = [
    path("ships/new/", particulars.new_ship, name="ship-new"),
    path("ships/import/", files.import_file, name="ship-import"),
    path("ships/<imo:imo>/export/", files.export_file, name="ship-export"),
    path("ships/<imo:imo>/particulars/", particulars.particulars, name="particulars"),
]
