"""The tags that load the style sheets and JavaScript modules in assets/.

Browsers keep these files for an hour, so each address ends in a checksum of the file. An import
map gives the same addresses to the modules' own `import` statements.
"""

import json
import zlib

from core.resources import shipped

# A screen's styles come last, so that they override the shared ones.
_FOLDERS = ("runtime", "shell", "screens")


def with_assets(index_parts: dict[str, str], prefix: str) -> dict[str, str]:
    """Add our files to the parts from which Dash makes its index page."""
    sheets = _versioned_urls(prefix, "*.css")
    links = [f'<link rel="stylesheet" href="{url}">' for url in sheets.values()]
    modules = _versioned_urls(prefix, "*.js")
    import_map = f'<script type="importmap">{json.dumps({"imports": modules})}</script>'
    scripts = [f'<script type="module" src="{url}"></script>' for url in modules.values()]
    return index_parts | {
        "css": "\n".join([index_parts["css"], *links]),
        "scripts": "\n".join([index_parts["scripts"], import_map, *scripts]),
        # Modules run in order. As one of them, Dash starts after all that its callbacks call.
        "renderer": '<script id="_dash-renderer" type="module">new DashRenderer();</script>',
    }


def _versioned_urls(prefix: str, pattern: str) -> dict[str, str]:
    """Map the plain address of each matching file to its address with the checksum."""
    root = shipped("assets")
    urls = {}
    for folder in _FOLDERS:
        for path in sorted((root / folder).rglob(pattern)):
            url = f"{prefix}assets/{path.relative_to(root).as_posix()}"
            urls[url] = f"{url}?v={zlib.crc32(path.read_bytes()):08x}"
    return urls
