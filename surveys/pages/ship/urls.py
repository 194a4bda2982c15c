from django.urls import include, path

from . import files, flooding, particulars, search, tm7, undo
from .holds import views as holds
from .scantlings import views as scantlings
from .sections import views as sections

of_one_ship = [
    path("export/", files.export_file, name="ship-export"),
    path("flooding/", flooding.save_flooding, name="ship-flooding"),
    path("particulars/", particulars.particulars, name="particulars"),
    path("history/<key:pk>/undo/", undo.undo, name="ship-undo"),
    path("scantlings/", scantlings.scantlings, name="scantlings"),
    path("scantlings/scantling/", scantlings.scantling, name="scantling"),
    path("scantlings/sketch/", scantlings.scantling_sketch, name="scantling-sketch"),
    path("holds/", holds.holds, name="holds"),
    path("holds/tm7/", tm7.choose_workbook, name="ship-tm7"),
    path("holds/preview/", holds.holds_preview, name="holds-preview"),
    path("holds/<key:number>/", holds.hold, name="hold"),
    path("holds/frame/", holds.frame, name="ship-frame"),
    path("sections/", sections.sections, name="sections"),
    path("sections/section/", sections.section, name="ship-section"),
    path("sections/sketch/", sections.section_sketch, name="section-sketch"),
    path("sections/run/", sections.longitudinal_run, name="longitudinal-run"),
]

urlpatterns = [
    path("search/", search.search, name="ship-search"),
    path("ships/new/", particulars.new_ship, name="ship-new"),
    path("ships/import/", files.import_file, name="ship-import"),
    path("ships/<imo:imo>/", include(of_one_ship)),
]
