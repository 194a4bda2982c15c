from django.urls import path

from . import allowances, areas, checklists, findings, rows, summary, trends

urlpatterns = [
    path("campaigns/<key:pk>/thickness/", summary.summary, name="thickness"),
    path("campaigns/<key:pk>/thickness/rows/", rows.rows, name="thickness-rows"),
    path("campaigns/<key:pk>/thickness/rows/save/", rows.save_cells, name="thickness-save"),
    path("campaigns/<key:pk>/thickness/areas/", areas.areas, name="thickness-areas"),
    path("campaigns/<key:pk>/thickness/areas/untie/", areas.untie, name="thickness-untie"),
    path("campaigns/<key:pk>/thickness/findings/", findings.earlier_findings, name="thickness-findings"),
    path("campaigns/<key:pk>/thickness/trends/", trends.listing, name="thickness-trends"),
    path("campaigns/<key:pk>/thickness/extent/", checklists.extent, name="thickness-extent"),
    path("campaigns/<key:pk>/thickness/coatings/", checklists.coatings, name="thickness-coatings"),
    path("organisation/allowances/", allowances.listing, name="allowances"),
    path("organisation/allowances/<key:pk>/remove/", allowances.remove, name="allowance-remove"),
]
