"""Handing out a version's archive, or a file attached to it."""

import io

from django.http import FileResponse, Http404

from filings.review.viewing import Viewing

SUMMED = "summed"


def version_download(viewing: Viewing, name: str = "") -> FileResponse:
    """Sends the file `name`, or else the archive with all the detail that the viewer may see."""
    version = viewing.version
    if name in ("", SUMMED):
        detail = viewing.frozen.has_detail and name != SUMMED
        stored = version.stored_file(detail=detail)
        file = stored.storage.open(str(stored.name))
        filename = f"{version.file_stem}{'' if detail else '-summed'}.zip"
        viewing.log("downloaded", f"Archive {'with' if detail else 'without'} transaction detail")
    elif name in viewing.frozen.attachment_names:
        file = io.BytesIO(viewing.frozen.attachment(name))  # type: ignore[assignment]
        filename = f"{version.file_stem}-{name}"
        viewing.log("downloaded", name)
    else:
        names = ", ".join([SUMMED, *viewing.frozen.attachment_names])
        raise Http404(f"This version has no such file. Besides its archive it has: {names}.")
    return FileResponse(file, as_attachment=True, filename=filename)
