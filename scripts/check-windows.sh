#!/usr/bin/env bash
# Tries the Windows download under Wine, against the Linux one. docs/install.md lists what it needs.
# Screenshots are kept in the folder SCREENSHOTS, if one is given.
set -euo pipefail

fail() { echo "error: $*" >&2 && exit 1; }
[[ -f ${1:-} && -f ${2:-} ]] || fail "usage: $0 WINDOWS.zip LINUX.tar.xz [SCREENSHOTS]"
for tool in wine wineserver Xvfb xdotool import compare script unzip x86_64-w64-mingw32-{gcc,objdump}; do
    command -v "$tool" >/dev/null || fail "$tool is not installed; see docs/install.md"
done

packaging=$(realpath "$(dirname "$0")/../packaging")
scratch=$(mktemp -d)
screenshots=$(realpath -m "${3:-$scratch/screenshots}")
export WINEPREFIX=$scratch/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe=' LC_ALL=C.UTF-8
unset WAYLAND_DISPLAY WGPU_BACKEND FAIRLINE_OWN_DIALOGS

stop_wine() { wineserver --kill || true; wineserver --wait; }
tidy_up() {
    [[ ! -d $WINEPREFIX ]] || stop_wine
    [[ -z ${xvfb:-} ]] || kill "$xvfb"
    rm -rf "$scratch"
}
trap tidy_up EXIT

# Waits up to a minute for $1, which has come once the rest succeeds as a command.
wait_for() {
    local deadline=$((SECONDS + 60))
    until "${@:2}" >/dev/null 2>&1; do
        ((SECONDS < deadline)) || { screenshot failure; fail "gave up waiting for $1"; }
        sleep 0.5
    done
}
screenshot() { import -window root "$screenshots/$1.png"; }
window_named() { xdotool search --onlyvisible --name "$1"; }
# A family of curves has thousands of colours, and the panels around it have far fewer.
is_colourful() { (($(import -window root -format %k info:) > 3000)); }

# Both the program and its files are in folders with awkward names.
mkdir -p "$scratch/我的 程序" "$scratch/我的 曲线" "$scratch/linux" "$screenshots"
unzip -q "$1" -d "$scratch/我的 程序"
tar -xf "$2" -C "$scratch/linux" --strip-components 1
installed=$(echo "$scratch/我的 程序"/fairline-*)
linux=$scratch/linux/fairline
export WINEPATH=Z:${installed//\//\\}
cd "$scratch/我的 曲线"
here=Z:${PWD//\//\\}

Xvfb -displayfd 3 -screen 0 1400x900x24 -noreset 3>"$scratch/display" 2>/dev/null &
xvfb=$!
wait_for "a display" test -s "$scratch/display"
DISPLAY=:$(<"$scratch/display")
export DISPLAY
wine wineboot --init >/dev/null 2>&1
random=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
[[ -e $random ]] || x86_64-w64-mingw32-gcc -shared -o "$random" "$packaging/wine-random.c" -ladvapi32
# Under Xvfb the screen has no refresh rate, which winit cannot do without. Wine's own desktop has one.
wine reg add 'HKCU\Software\Wine\Explorer' /v Desktop /d Default /f >/dev/null
wine reg add 'HKCU\Software\Wine\Explorer\Desktops' /v Default /d 1400x900 /f >/dev/null
stop_wine

echo "== The program has an icon and no console, and its launcher has a console"
headers=$(x86_64-w64-mingw32-objdump -p "$installed/fairline.exe")
[[ $headers == *"(Windows GUI)"* ]] || fail "fairline.exe would open a console"
# 14 is the type of a resource that is an icon in several sizes.
[[ $headers == *"Entry: ID: 0x00000e"* ]] || fail "fairline.exe has no icon"
[[ $(x86_64-w64-mingw32-objdump -p "$installed/fairline.com") == *"(Windows CUI)"* ]] ||
    fail "a shell would not wait for fairline.com"

echo "== It prints in a terminal, to a file and to a pipe, and gives its exit code"
version=$("$linux" --version)
printf '%s\r\n' '@echo off' 'fairline --version' 'fairline render absent.csv -o absent.png' \
    'echo status=%errorlevel%' 'fairline.exe --version > version.txt' >session.bat
terminal=$(timeout 60 script --quiet --command 'wine cmd /c session.bat' /dev/null </dev/null)
for text in "${version#* }" absent.csv status=2; do
    [[ $terminal == *"$text"* ]] || fail "the terminal does not show $text, but: $terminal"
done
[[ $(<version.txt) == "$version" ]] || fail "redirected output was lost"
[[ $(printf '0,0\n2,4\n' | wine "$installed/fairline.com" sample - --at 1) == $'x,y\n1,2' ]] || fail "a pipe was lost"

echo "== Every built-in scene is drawn as on Linux"
scenes=$("$linux" scenes | cut -d' ' -f1)
[[ -n $scenes && $(wine "$installed/fairline.com" scenes | cut -d' ' -f1) == "$scenes" ]] ||
    fail "the two programs list different scenes"
identical=0
for scene in $scenes; do
    "$linux" render "$scene" -o "$scratch/linux.png"
    wine "$installed/fairline.com" render "$scene" -o "$here\\图 $scene.png"
    pictures=("$scratch/linux.png" "图 $scene.png")
    if cmp --silent "${pictures[@]}"; then
        identical=$((identical + 1))
    # Each system has its own sine and logarithm, whose last digit can move a colour by one step in 255.
    elif compare -metric AE -fuzz 0.5% "${pictures[@]}" null: 2>/dev/null; then
        echo "$scene differs only by rounding"
    else
        cp "${pictures[@]}" "$screenshots"
        fail "$scene is not drawn as on Linux"
    fi
done
echo "$identical of $(wc -w <<<"$scenes") are the same to the byte"

# `start` gives the program no terminal and no streams, as a double click does.
echo "== The window opens and draws a scene"
wine start fairline.exe trig-family
wait_for "the window" window_named '^trig-family - Fairline$'
wait_for "the picture" is_colourful
screenshot window

echo "== It saves through Windows' own dialog"
xdotool mousemove --window "$(window_named '^trig-family - Fairline$')" 900 15 click 1 sleep 1 key ctrl+s
wait_for "the Save dialog" window_named '^Save the scene$'
# The file's name is in a box near the dialog's foot.
xdotool sleep 1 mousemove --window "$(window_named '^Save the scene$')" 500 468 click 1 sleep 1 key Home shift+End
xdotool type --delay 200 "$here\\第一 课.ron"
xdotool key Return
wait_for "the saved scene" test -s "第一 课.ron"
"$linux" render trig-family -o "$scratch/built-in.png"
"$linux" render "第一 课.ron" -o "$scratch/saved.png"
cmp "$scratch/built-in.png" "$scratch/saved.png" || fail "the saved scene is not the one that was open"
stop_wine

echo "== With no graphics adapter and no terminal, it says so in a dialog"
# Windows never has Metal.
WGPU_BACKEND=metal wine start fairline.exe
wait_for "the dialog" window_named '^Fairline$'
sleep 1
screenshot dialog
# The program's own window has the same title, but is far wider.
[[ $(xdotool getwindowgeometry --shell "$(window_named '^Fairline$')") =~ WIDTH=([0-9]+) ]]
((BASH_REMATCH[1] < 700)) || fail "the window opened, and not a dialog"
xdotool mousemove --window "$(window_named '^Fairline$')" 20 10 click 1 sleep 1 key Return
timeout 60 wineserver --wait || fail "the program did not end once its dialog was closed"

echo "The Windows download works under $(wine --version)."
