# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Packages of any Debian suite and architecture, from the mirror that the host uses.
# apt gets a private state in $work, so that the host's sources and lists stay as they are.

die() {
	echo "${0##*/}: $*" >&2
	exit 1
}

mirror() {
	# shellcheck disable=SC2016 # apt expands this
	apt-get indextargets --format '$(REPO_URI)' "Label: $1" | sed -n 1p
}

# Read the lists of suite $1, with its security updates, for architecture $2.
use_archive() {
	local suite=$1 arch=$2 state=${work:?}/apt main security
	local deb='deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]'

	main=$(mirror Debian)
	security=$(mirror Debian-Security)
	[ -n "$main" ] || die "apt knows no Debian archive: sudo apt update"

	rm -rf "$state"
	mkdir -p "$state/lists/partial" "$state/cache"
	: >"$state/status"
	echo "$deb $main $suite main" >"$state/sources.list"
	[[ $suite == *-backports ]] ||
		echo "$deb ${security:-${main%/}-security} $suite-security main" >>"$state/sources.list"
	apt=(-o "APT::Architecture=$arch" -o "APT::Architectures::=$arch"
		-o "Dir::Etc::SourceList=$state/sources.list" -o Dir::Etc::SourceParts=-
		-o Dir::Etc::Preferences=/dev/null -o Dir::Etc::PreferencesParts=/dev/null
		-o APT::Default-Release=
		-o "Dir::State::Lists=$state/lists" -o "Dir::State::status=$state/status"
		-o "Dir::State::extended_states=$state/extended" -o "Dir::Cache=$state/cache"
		-o Dir::Cache::pkgcache=packages -o Acquire::Languages=none
		-o "APT::Sandbox::User=$(id -un)" -o Acquire::Retries=3)
	apt-get "${apt[@]}" -qq update
}

# Download these packages into $work.
download() {
	(cd "$work" && apt-get "${apt[@]}" -qq download "$@")
}

unpack() {
	local into=$1 deb
	shift

	download "$@"
	for deb in "$work"/*.deb; do
		dpkg-deb -x "$deb" "$into"
		rm "$deb"
	done
}

# Print the newest package whose name matches $1. Kernel packages have their version in their
# name, and it changes too often to be written down here.
newest_package() {
	apt-cache "${apt[@]}" pkgnames | grep -Ex "$1" | sort -V | tail -n 1 ||
		die "the archive has no $1"
}

# Sets $headers and $image to the newest kernel of series $1 and flavour $2. The metapackages
# will not do: until a new kernel is signed, they name headers that have left the archive.
find_kernel() {
	headers=$(newest_package "linux-headers-${1}[.][^-]+(-[0-9]+)?-$2")
	image=${headers/headers/image}
	image=$(newest_package "${image//+/[+]}(-unsigned)?")
}

# Print the dependency of package $1 whose name matches $2.
dependency() {
	apt-cache "${apt[@]}" depends "$1" | awk '$1 ~ /Depends:/ { print $2 }' |
		grep -E "$2" | sed -n 1p || die "$1 does not depend on $2"
}

# Print these packages and all that they depend on.
with_dependencies() {
	apt-get "${apt[@]}" --simulate --no-install-recommends install "$@" |
		awk '$1 == "Inst" { print $2 }'
}
