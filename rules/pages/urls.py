from django.urls import path

from .limits import views as limits
from .queries import fields
from .queries import views as queries
from .readings import upload
from .readings import views as readings
from .repairs import editor, others, overview, straps
from .result import campaign, frame, live, section
from .ship import annex_1, findings
from .thickness import allowances, areas, checklists, rows, summary, trends
from .thickness.findings import earlier_findings
from .workflow import views as workflow

urlpatterns = [
    path("ships/<imo:imo>/findings/", findings.findings, name="findings"),
    path("ships/<imo:imo>/annex-1/", annex_1.annex_1, name="annex-1"),
    path("ships/<imo:imo>/limits/", limits.limits, name="limits"),
    path("ships/<imo:imo>/limits/workbook/", limits.blank_workbook, name="limits-workbook"),
    path("campaigns/<key:pk>/", campaign.page, name="campaign"),
    path("campaigns/<key:pk>/frame/", frame.page, name="frame"),
    path("campaigns/<key:pk>/section/", section.page, name="section"),
    path("campaigns/<key:pk>/pulse/", live.pulse, name="campaign-pulse"),
    path("campaigns/<key:pk>/retry/", live.retry, name="assessment-retry"),
    path("campaigns/<key:pk>/submit/", workflow.submit, name="submit"),
    path("campaigns/<key:pk>/void/", workflow.void, name="void"),
    path("campaigns/<key:pk>/follow-up/", workflow.follow_up, name="follow-up"),
    path("campaigns/<key:pk>/replace/", workflow.replace, name="replace"),
    path("campaigns/<key:pk>/survey.json", workflow.export, name="campaign-export"),
    path("campaigns/<key:pk>/queries/", queries.page, name="queries"),
    path("campaigns/<key:pk>/queries/withdraw/", queries.withdraw, name="queries-withdraw"),
    path("campaigns/<key:pk>/queries/repairs/", fields.repair_fields, name="queries-repairs"),
    path("ships/<imo:imo>/queries/frame-type/", fields.frame_type_fields, name="queries-frame-type"),
    path("ships/<imo:imo>/queries/particulars/", fields.particulars_fields, name="queries-particulars"),
    path("campaigns/<key:pk>/repairs/", overview.page, name="repairs"),
    path("campaigns/<key:pk>/repairs/remove/", overview.remove, name="repairs-remove"),
    path("campaigns/<key:pk>/repairs/record/", editor.record, name="repairs-record"),
    path("campaigns/<key:pk>/repairs/ticked/", editor.ticked, name="repairs-ticked"),
    path("campaigns/<key:pk>/repairs/other/", others.page, name="repairs-other"),
    path("campaigns/<key:pk>/repairs/strap/", straps.add, name="strap-add"),
    path("campaigns/<key:pk>/repairs/strap/remove/", straps.remove, name="strap-remove"),
    path("campaigns/<key:pk>/readings/", readings.readings, name="readings"),
    path("campaigns/<key:pk>/readings/check/", readings.check, name="readings-check"),
    path("campaigns/<key:pk>/readings/save/", readings.save, name="readings-save"),
    path("campaigns/<key:pk>/readings/upload/", upload.upload, name="readings-upload"),
    path("campaigns/<key:pk>/readings/upload/correct/", upload.correct, name="readings-correct"),
    path("campaigns/<key:pk>/readings/upload/confirm/", upload.confirm, name="readings-confirm"),
    path("campaigns/<key:pk>/readings/upload/cancel/", upload.cancel, name="readings-cancel"),
    path("campaigns/<key:pk>/readings/export/", readings.export, name="readings-export"),
    path("campaigns/<key:pk>/thickness/", summary.summary, name="thickness"),
    path("campaigns/<key:pk>/thickness/rows/", rows.rows, name="thickness-rows"),
    path("campaigns/<key:pk>/thickness/rows/save/", rows.save_cells, name="thickness-save"),
    path("campaigns/<key:pk>/thickness/areas/", areas.areas, name="thickness-areas"),
    path("campaigns/<key:pk>/thickness/areas/untie/", areas.unmatch, name="thickness-untie"),
    path("campaigns/<key:pk>/thickness/findings/", earlier_findings, name="thickness-findings"),
    path("campaigns/<key:pk>/thickness/trends/", trends.listing, name="thickness-trends"),
    path("campaigns/<key:pk>/thickness/extent/", checklists.extent, name="thickness-extent"),
    path("campaigns/<key:pk>/thickness/coatings/", checklists.coatings, name="thickness-coatings"),
    path("organisation/allowances/", allowances.listing, name="allowances"),
    path("organisation/allowances/<key:pk>/remove/", allowances.remove, name="allowance-remove"),
]
