# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Which kernels can have the module, for scripts/install and the package alike.
# Source dkms.conf first.

installed_kernels() {
	local folder

	# A removed kernel often leaves its folder behind, but not its modules.
	for folder in /lib/modules/*/kernel; do
		[ ! -d "$folder" ] || basename "${folder%/kernel}"
	done | sort -V
}

# Of the kernels on standard input, print those that are for the same boards as kernel $1. Their
# names differ only in the version, as 6.1.0-rpi7-rpi-v8 and 6.12.47+rpt-rpi-v8 do.
of_the_kind_of() {
	local version='s/^[^-]*(-(rpi|rc)?[0-9][^-]*)*//' kernel

	while read -r kernel; do
		[ "$(sed -E "$version" <<<"$kernel")" != "$(sed -E "$version" <<<"$1")" ] ||
			echo "$kernel"
	done
}

# Of the kernels on standard input, print those of which function $1 has nothing to say.
without() {
	local kernel

	while read -r kernel; do
		[ -n "$("$1" "$kernel")" ] || echo "$kernel"
	done
}

# Print the running kernel. If an upgrade has removed that, print the newest of its kind. In a
# chroot there may be none of that kind, so print the newest that comes closest to being usable.
main_kernel() {
	if [ -d "/lib/modules/$(uname -r)/kernel" ]; then
		uname -r
		return
	fi
	{
		installed_kernels
		installed_kernels | without dead_end
		installed_kernels | without obstacle
		installed_kernels | of_the_kind_of "$(uname -r)"
	} | tail -n 1
}

# Print the kernels that get the modules at once, in that order: the main one, and the newest of
# its kind, which the next boot will start. splc780-build.service sees to the others when they
# boot, so a system with another init than systemd needs them all now.
kernels_wanted_now() {
	local main

	main=$(main_kernel)
	[ -n "$main" ] || return 0
	{
		echo "$main"
		installed_kernels | of_the_kind_of "$main" | without obstacle | tail -n 1
		[[ ! -e /sbin/init || $(realpath /sbin/init) = */systemd ]] || installed_kernels
	} | without obstacle | awk '!seen[$0]++'
}

# Whether modprobe can find the driver for kernel $1, and the files from DKMS are whole
has_modules() {
	modinfo -k "$1" splc780 "/lib/modules/$1"/updates/dkms/splc780* &>/dev/null
}

new_enough() {
	[[ $1 =~ $BUILD_EXCLUSIVE_KERNEL ]]
}

has_headers() {
	[ -f "/lib/modules/$1/build/Makefile" ]
}

# Before Raspberry Pi OS 12, the packaged kernels were named like rpi-update's: 6.1.21-v8+
in_old_pi_package() {
	dpkg-query --listfiles raspberrypi-kernel 2>/dev/null | grep -F "/modules/$1" >/dev/null
}

headers_package() {
	if in_old_pi_package "$1"; then
		echo raspberrypi-kernel-headers
	else
		echo "linux-headers-$1"
	fi
}

# Whether a 32-bit kernel is installed that can boot in place of kernel $1. A Pi 5 has none.
has_32_bit_kernel() {
	local board flavour=v7l

	board=$(tr '\0' ' ' 2>/dev/null </sys/firmware/devicetree/base/compatible || true)
	case "$1 $board" in
	*-2712* | *bcm2712*) return 1 ;;
	*bcm2837* | *bcm2710*) flavour=v7 ;;
	esac
	installed_kernels | grep -E -- "-$flavour\+?$" >/dev/null
}

# If no package from apt can make kernel $1 usable, print why, and what the user can do instead.
dead_end() {
	local firmware=raspi-firmware

	if ! new_enough "$1"; then
		echo "Linux $1 is too old. Install 6.1 or newer (sudo apt update &&" \
			"sudo apt full-upgrade, or a newer release of the system) and reboot."
	elif has_headers "$1"; then
		return
	elif [[ $1 =~ -(v8|2712) && $(dpkg --print-architecture) = armhf ]]; then
		echo "Linux $1 is a 64-bit kernel on a 32-bit system, which cannot build for it."
		if has_32_bit_kernel "$1"; then
			echo "Put arm_64bit=0 in config.txt and reboot, or move to the 64-bit" \
				"Raspberry Pi OS."
		else
			echo "This system has no 32-bit kernel for this board. Move to the 64-bit" \
				"Raspberry Pi OS."
		fi
	elif [[ $1 = *+ ]] && ! in_old_pi_package "$1"; then
		! in_old_pi_package "" || firmware=raspberrypi-kernel
		echo "Linux $1 comes from rpi-update or a build of your own, so apt has no headers."
		echo "Go back to the packaged kernel (sudo apt install --reinstall $firmware)" \
			"and reboot, or put its build tree at /lib/modules/$1/build."
	fi
}

# Print why kernel $1 cannot have the module and what to do; nothing if it can.
obstacle() {
	local option why

	why=$(dead_end "$1")
	if [ -n "$why" ]; then
		echo "$why"
	elif ! has_headers "$1"; then
		echo "The headers for Linux $1 are missing: sudo apt install $(headers_package "$1")"
		echo "If apt has no such package, run sudo apt full-upgrade and reboot first."
	else
		for option in $BUILD_EXCLUSIVE_CONFIG; do
			grep -q "^$option=" "/lib/modules/$1/build/.config" ||
				echo "Linux $1 lacks $option. Install a kernel that has it."
		done
	fi
}

warn_of_failure() {
	cat >&2 <<-EOF

		splc780: the build for Linux $1 has failed, so no display will work under it.
		To try again, and see why: sudo dkms install $PACKAGE_NAME/$PACKAGE_VERSION -k $1
	EOF
}

# Warn if the configfs module did not build for kernel $1, so that it has only the placeholder.
warn_of_placeholder() {
	[ -n "$(modinfo -k "$1" -F placeholder splc780-configfs 2>/dev/null)" ] || return 0
	cat >&2 <<-EOF

		splc780: the configfs module did not build for Linux $1.
		Displays in config.txt or in a device tree still work on that kernel.
		"lcdctl setup", "lcdctl add" and the displays saved in /etc/splc780 need a newer
		release of splc780.
	EOF
}
