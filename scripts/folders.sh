# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The variables that name folders for "make install". The functions call your die().

# Each of these moves one kind of file away from its usual folder under PREFIX.
folder_variables=(LIBDIR PYTHONDIR SYSTEMDUNITDIR UDEVRULESDIR)

# Print the folder that variable $1 names, or else $2, with no slash at its end. It goes into units,
# udev rules, scripts, C strings and the man page, and they have no way of quoting in common.
folder() {
	local path=${!1:-$2} LC_ALL=C

	[[ $path = /* ]] || die "$1 must start with a slash, and \"$path\" does not."
	[[ ! $path =~ [^A-Za-z0-9/._+@-] ]] ||
		die "$1 may have only ASCII letters, digits and /._+@-, but is \"$path\"."
	path=$(realpath --canonicalize-missing --no-symlinks "$path")
	echo "${path%/}"
}

# The Debian packages have fixed folders and all parts. Refuse a variable that asks for anything
# else, with the advice in $1.
refuse_other_layouts() {
	local name

	[[ ${PREFIX:-/usr} =~ ^/+usr/*$ ]] ||
		die "PREFIX is \"$PREFIX\", but the Debian packages lie in /usr. $1"
	for name in "${folder_variables[@]}" PART; do
		[ -z "${!name-}" ] ||
			die "$name is \"${!name}\", but the Debian packages take none. $1"
	done
}
