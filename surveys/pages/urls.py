from django.urls import include, path

from surveys.models import Organisation

from .help import views as manual
from .people import entry, organisation, partners, profile, session
from .ship import files, particulars, search, tm7, undo
from .ship.holds import views as holds
from .ship.scantlings import views as scantlings
from .ship.sections import views as sections
from .ship_changes import views as changes
from .workflow import attachments, details, handover, history

of_one_ship = [
    path("export/", files.export_file, name="ship-export"),
    path("flooding/", particulars.save_flooding, name="ship-flooding"),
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
    path("class/", changes.class_and_owner, name="ship-class"),
    path("class/sale/", changes.sale, name="ship-sale"),
    path("class/transfer/", changes.transfer, name="ship-transfer"),
    path("class/transfer/withdraw/", changes.withdraw_code, name="ship-transfer-withdraw"),
    path("class/archive/", changes.archive, name="ship-archive"),
    path("class/restore/", changes.restore, name="ship-restore"),
    path("class/imo/", changes.correct_imo_number, name="ship-imo"),
    path("class/delete/", changes.delete, name="ship-delete"),
]

urlpatterns = [
    path("search/", search.search, name="ship-search"),
    path("ships/new/", particulars.new_ship, name="ship-new"),
    path("ships/import/", files.import_file, name="ship-import"),
    path("ships/archived/", changes.archived_ships, name="ships-archived"),
    path("ships/take-over/", changes.take_over, name="ship-take-over"),
    path("ships/<imo:imo>/", include(of_one_ship)),
    path("", entry.home, name="home"),
    path("ships/<imo:imo>/campaigns/new/", details.new, name="campaign-new"),
    path("campaigns/<key:pk>/details/", details.details, name="details"),
    path("campaigns/<key:pk>/return/", handover.send_back, name="return"),
    path("campaigns/<key:pk>/discard/", handover.discard, name="discard"),
    path("campaigns/<key:pk>/files/", attachments.attachments, name="attachments"),
    path("campaigns/<key:pk>/files/remove/", attachments.remove, name="attachment-remove"),
    path("files/<key:pk>/", attachments.serve, name="attachment"),
    path("files/<key:pk>/thumbnail/", attachments.thumbnail, name="attachment-thumbnail"),
    path("ships/<imo:imo>/history/", history.of_ship, name="ship-history"),
    path("campaigns/<key:pk>/history/", history.of_campaign, name="campaign-history"),
    path("history/<key:pk>/", history.entry, name="history-entry"),
    path("setup/", entry.setup, name="setup"),
    path("join/<slug:secret>/", entry.join, name="join"),
    path("profile/", profile.profile, name="profile"),
    path("profile/address/", profile.change_address, name="address"),
    path("profile/address/confirm/", profile.confirm_address, name="address-confirm"),
    path("session/", session.state, name="session"),
    path("session/resumed/", session.resumed, name="session-resumed"),
    path("organisation/", organisation.organisation, name="organisation"),
    path("organisation/history/", history.of_organisation, name="organisation-history"),
    path("organisation/invite/", organisation.invite, name="invite"),
    path("organisation/invitations/<key:pk>/withdraw/", organisation.withdraw, name="invitation-withdraw"),
    path("organisation/users/<key:pk>/", organisation.member, name="member"),
    path("organisation/tokens/new/", organisation.issue_token, name="token-new"),
    path("organisation/tokens/<slug:digest>/revoke/", organisation.revoke_token, name="token-revoke"),
    path("organisation/code/", partners.make_code, name="organisation-code"),
    path("organisation/owners/new/", partners.new, {"kind": Organisation.Kind.OWNER}, name="owner-new"),
    path("organisation/firms/new/", partners.new, {"kind": Organisation.Kind.FIRM}, name="firm-new"),
    path("organisation/partners/by-code/", partners.by_code, name="partner-code"),
    path("organisation/partners/<key:pk>/", partners.partner, name="partner"),
    path("organisation/partners/<key:pk>/invite/", partners.invite, name="partner-invite"),
    path("help/", manual.index, name="help"),
    path("help/files/<path:name>", manual.file, name="help-file"),
    path("help/<path:name>/", manual.page, name="help-page"),
]
