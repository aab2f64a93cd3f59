# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Completion of lcdctl for bash. It needs nothing from the bash-completion package, and it only
# lists files: it never runs the tool. Each function prints what may be typed, a word a line.

_lcdctl_options() {
	case $1 in
	detect) printf '%s\n' --bus --addr --yes ;;
	add) printf '%s\n' --save --replace ;;
	remove) echo --save ;;
	restore) echo --auto ;;
	show)
		printf '%s\n' -d --preview --align --wrap --pages --row --col --width --for --big \
			--bar --follow --stdin --wake --light --color
		;;
	glyph | run) printf '%s\n' -d --preview ;;
	status) printf '%s\n' -d --preview --once --seconds --night --light-for --on-ok --keys ;;
	choose | confirm)
		printf '%s\n' -d --preview --keys --title --default --timeout --live
		[ "$1" = confirm ] || printf '%s\n' --range --step
		;;
	keys) echo --keys ;;
	bridge) printf '%s\n' -d --port ;;
	esac
	echo --help
}

_lcdctl_panels() {
	compgen -G '/sys/class/misc/lcd*' | while read -r path; do echo "${path##*/}"; done
}

_lcdctl_sizes() {
	printf '%s\n' 8x1 8x2 16x1 16x2 16x4 20x2 20x4 40x2 40x4
}

_lcdctl_buses() {
	compgen -G '/sys/bus/i2c/devices/i2c-[0-9]*' | while read -r path; do echo "${path##*-}"; done
}

# The parameters of overlay $1. Those that take a value end in "=".
_lcdctl_parameters() {
	local panel=('display_'{width,height}'=' lines= buffer_width= font_5x10 rom= ws0010 read_back
		{exec,clear}'_us=' refresh_ms= label=)
	local wired=("${panel[@]}" 'pin_'{rs,rw,en,en2,d4,d5,d6,d7,bl}'=' bl_active_low)

	case $1 in
	splc780-keys) printf '%s\n' pin_{prev,next,ok,back,a,b}= knob_steps= ;;
	splc780-plate) printf '%s\n' "${panel[@]}" addr= clone mono ;;
	splc780 | splc780-lcd1)
		printf '%s\n' "${wired[@]}" gpiochip= pin_{d0,d1,d2,d3,pwm,contrast}= pi5
		;;
	*) printf '%s\n' "${wired[@]}" bus= adapter= i2c-path= addr= ;;
	esac
	[[ $1 != splc780-backpack ]] ||
		printf '%s\n' mcp23008 aip31068 st7032 supply= slots= light_{chip,addr}= pin_pwm= pi5 \
			lcd{0..7}
}

# Each way to go on with the LINE $1
_lcdctl_lines() {
	local start=${1%,*}, last=${1##*,} word

	if [[ $1 != *,* ]]; then
		printf '%s\n' splc780{,-lcd1,-backpack,-i2c,-i2c-lcd1,-plate,-keys}
		return
	fi
	[[ $last != *=* ]] || start+=${last%%=*}=
	case $last in
	rom=*) printf '%s\n' a00 a02 cyrillic european st7032 ascii raw ;;
	bus=*) _lcdctl_buses ;;
	supply=*) printf '%s\n' 3.3 5 ;;
	slots=*) printf '%s\n' 0 6 8 ;;
	knob_steps=*) printf '%s\n' 1 2 4 ;;
	light_chip=*) printf '%s\n' pca9633 pca9633-mono sgm31323 sn3193 dfr0464 ;;
	*=*) ;;
	*) _lcdctl_parameters "${1%%,*}" ;;
	esac | while read -r word; do printf '%s\n' "$start$word"; done
}

# The values of option $1. Returns 1 if it takes none.
_lcdctl_values() {
	case $1 in
	-d) _lcdctl_panels ;;
	--bus) _lcdctl_buses ;;
	--align) printf '%s\n' left center right ;;
	--light) printf '%s\n' on off ;;
	--color) printf '%s\n' red green blue yellow cyan magenta orange white ;;
	--preview) _lcdctl_sizes ;;
	--keys) compgen -G '/dev/input/event*'; compgen -G '/dev/input/by-*/*event*' ;;
	--title | --default | --timeout | --range | --step | --light-for | --on-ok) ;;
	--addr | --pages | --row | --col | --width | --for | --bar | --seconds | --night | --port) ;;
	*) return 1 ;;
	esac
	return 0
}

# For the last of the arguments, which are what has been typed after "lcdctl"
_lcdctl_choices() {
	local command=$1 word=${*: -1} value

	if [ $# = 1 ]; then
		printf '%s\n' setup wiring detect add remove restore list test doctor show glyph preview \
			status choose confirm keys run bridge --help --version
	elif [[ " ${*:1:$#-1} " = *" -- "* ]] || _lcdctl_values "${*: -2:1}"; then
		return
	elif [[ $word = --*=* ]]; then
		_lcdctl_values "${word%%=*}" | while read -r value; do echo "${word%%=*}=$value"; done
	elif [[ $word != -* && $command =~ ^(add|wiring)$ ]]; then
		_lcdctl_lines "$word"
	elif [[ $word != -* && $command =~ ^(remove|test)$ ]]; then
		_lcdctl_panels
	elif [[ $word != -* && $command = preview ]]; then
		_lcdctl_sizes
	elif [[ $word != -* && $command = run ]]; then
		# The first word after the options is a command, and the others are left to the shell.
		value='^run( -d [^ ]+| --preview[ =][^ ]+)*$'
		[[ ! ${*:1:$#-1} =~ $value ]] || compgen -c -- "$word"
	elif [[ $word = -* || ! $command =~ ^(show|glyph|status|choose|confirm)$ ]]; then
		_lcdctl_options "$command"
	fi
}

_lcdctl() {
	local typed=${COMP_LINE:0:COMP_POINT} words word choice

	# bash's own words are cut at each "=", and it replaces only $2, the last such piece.
	read -ra words <<<"$typed"
	[[ $typed != *[[:blank:]] ]] || words+=('')
	word=${words[-1]}

	COMPREPLY=()
	while read -r choice; do
		[[ $choice != "$word"* ]] || COMPREPLY+=("${choice#"${word%"$2"}"}")
	done < <(_lcdctl_choices "${words[@]:1}")

	# A LINE goes on after a comma.
	[[ ! ${words[1]-} =~ ^(add|wiring)$ || $word = -* ]] || compopt -o nospace
	# These take a file.
	[[ ! ${words[1]-} =~ ^(glyph|status|run)$ && ${words[-2]} != --port && $word != --port=* ]] ||
		compopt -o default
}

complete -F _lcdctl lcdctl
