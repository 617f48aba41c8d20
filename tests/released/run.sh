#!/bin/sh
# Checks that what was written against a release still works. Arguments: its commit, today's build, a scratch directory.
#
# Each folder here has the files that its commit wrote. In 2a728f6 they are the listing of e04mtf, e04mwf's copy of
# examples/plan.mps, and the command's solution of that copy. stored_model.py made those of 040eee1.
set -eu
commit=$1 today=$2 tree=$3 here=$(cd "$(dirname "$0")" && pwd)

if [ ! -e .git ] || ! git cat-file -e "$commit^{commit}" 2> /dev/null; then
    echo "test-released: skipped, since this is not a git checkout that has commit $commit"
    exit 0
fi
rm -rf "$tree"
mkdir -p "$tree/target/release"
git archive "$commit" | tar -x -C "$tree"
cd "$tree"

nm -D --defined-only --format=just-symbols "$today/libcentralpath.so" > exported
# The changelog has programs that call e04mtc compiled again.
sed -i /centralpath_e04mtc/d tests/exports.txt
if grep -vxFf exported tests/exports.txt; then
    echo "test-released: these symbols have gone" >&2
    exit 1
fi

# The release's own rules build its examples, with its headers and modules, and judge them. They look for the library
# under the release's SONAME.
ln -s "$today/libcentralpath.so" target/release/libcentralpath.so
ln -s "$today/libcentralpath.so.0" target/release/libcentralpath.so.0
env -u MAKEFLAGS -u MFLAGS -u CARGO_TARGET_DIR make --silent --old-file=library CFLAGS=-O0 FFLAGS=-O0 \
    test-c-e04mtf_example test-c-lpb_example test-fortran-nag test-handle-fortran test-native-fortran test-galahad \
    > output ||
    { cat output; exit 1; }

"$CC" -std=c11 -Wall -Wextra -Werror -Iinclude -Ic_tests "$here/stored_files.c" -o stored_files \
    -Ltarget/release -Wl,-rpath,"$today" -lcentralpath -lm
./stored_files "$here/2a728f6/options.txt" "$here/2a728f6/written.mps" > output

cd "$here/../.."
RELEASED_TREE=$tree $PYTEST tests/released/check_release.py
echo "test-released: passed against $commit"
