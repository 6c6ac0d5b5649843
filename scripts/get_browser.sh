#!/bin/sh
# The report's tests drive Chromium. Install it where it is missing and apt-get can be used.

has() { command -v "$1" >/dev/null; }
ready() { has chromedriver && { has chromium || has chromium-browser || has google-chrome; }; }

ready && exit 0
as_root=
[ "$(id -u)" = 0 ] || as_root="sudo -n"
if has apt-get && $as_root true 2>/dev/null; then
    echo "Installing Chromium for the report's tests"
    $as_root apt-get update -qq
    $as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq -y --no-install-recommends chromium chromium-driver >/dev/null
fi
ready && exit 0
echo "The tests need Chromium or Chrome, and chromedriver, on the PATH. On Debian:" >&2
echo "    sudo apt-get install chromium chromium-driver" >&2
exit 1
