#!/bin/bash
# Fills a folder with short sounds as real encoders write them. Beside each is
# NAME.want, a sound file of what another decoder makes of it. See tools_test.go.
# Needs ffmpeg, sox, lame, flac, opus-tools and vorbis-tools.
set -e
mkdir -p "$1/source" && cd "$1"
ff() { ffmpeg -nostdin -v error -y "$@"; }

# Sweeps differ in each channel, noise uses up the bit rate, and sudden bursts force short blocks.
signal() {
	local out="source/$1-$2-${3:-0.6}.wav" sweeps=()
	for c in $(seq "$2"); do sweeps+=(sine "$((150 * c))-$((3500 - 300 * c))"); done
	[ -f "$out" ] || sox -R -m \
		"|sox -R -r $1 -c $2 -n -p synth ${3:-0.6} ${sweeps[*]} vol 0.4" \
		"|sox -R -r $1 -c $2 -n -p synth ${3:-0.6} whitenoise vol 0.05" \
		"|sox -R -r $1 -c $2 -n -p synth ${3:-0.6} whitenoise synth ${3:-0.6} square amod 5 0 0 6 vol 0.6" -b 16 "$out"
	echo "$out"
}
stereo=$(signal 44100 2) long=$(signal 44100 2 3)
ff -f lavfi -i testsrc=s=320x320 -frames:v 1 source/cover.jpg

for rate in 8000 11025 12000 16000 22050 24000 32000 44100 48000; do
	case $rate in
	8000) kbps="16" ;;
	11025 | 12000) kbps="8 16 24 32 40 48 56 64" ;;
	16000 | 22050 | 24000) kbps="8 16 24 32 40 48 56 64 80 96 112 128 144 160" ;;
	*) kbps="32 40 48 56 64 80 96 112 128 160 192 224 256 320" ;;
	esac
	for channels in 1 2; do
		in=$(signal $rate $channels) name=$rate-$channels
		mp3() { lame --quiet --resample $rate "${@:2}" "$in" "lame-$name-$1.mp3"; }
		for k in $kbps; do mp3 "b$k" -b "$k"; done
		mp3 v2 -V 2
		mp3 crc -p
		for q in -1 4 10; do oggenc -Q -q $q -o "oggenc-$name-q$q.ogg" "$in"; done
		opusenc --quiet "$in" "opusenc-$name.opus"
		flac --totally-silent -f -o "flac-$name.flac" "$in"
		ff -i "$in" "ffmpeg-$name.mp3" "ffmpeg-$name.ogg" "ffmpeg-$name.oga" "ffmpeg-$name.flac" "ffmpeg-$name.wav"
	done
done
for mode in s j f d; do lame --quiet -m $mode "$stereo" lame-mode-$mode.mp3; done
# Loud drums in silence, at the top bit rates, leave no room in the frames.
for top in 16000/160 22050/160 44100/320; do
	sox -R -r ${top%/*} -c 2 -n -b 16 source/drums.wav synth 3 whitenoise synth 3 square amod 19 0 0 10 vol 0.5
	for mode in s j f; do lame --quiet -m $mode -b ${top#*/} source/drums.wav lame-drums-${top%/*}-$mode.mp3; done
done
lame --quiet -t "$stereo" lame-headerless.mp3
lame --quiet --tt Title --ti source/cover.jpg --pad-id3v2 "$stereo" lame-cover.mp3
lame --quiet --freeformat -b 100 "$stereo" lame-free.mp3

for channels in 1 2; do
	in=$(signal 48000 $channels)
	for k in 6 12 16 24 32 64 256; do
		for ms in 2.5 10 20 60; do opusenc --quiet --bitrate $k --framesize $ms "$in" "opusenc-$channels-b$k-ms$ms.opus"; done
		opusenc --quiet --speech --hard-cbr --bitrate $k "$in" "opusenc-$channels-b$k-speech.opus"
	done
done
for channels in 3 4 5 6 7 8; do
	in=$(signal 48000 $channels)
	oggenc -Q -o oggenc-surround$channels.ogg "$in"
	opusenc --quiet "$in" opusenc-surround$channels.opus
	opusenc --quiet --framesize 60 "$in" opusenc-surround$channels-ms60.opus
	opusenc --quiet --framesize 40 --hard-cbr "$in" opusenc-surround$channels-ms40.opus
	flac --totally-silent -f --channel-map=none -o flac-surround$channels.flac "$in"
	cp "$in" sox-surround$channels.wav
done
opusenc --quiet --picture source/cover.jpg "$stereo" opusenc-cover.opus

for bits in 8 16 24 32; do
	for rate in 44100 96000 176400; do
		sox -R "$stereo" -b $bits -r $rate sox-$rate-int$bits.wav
		for level in 0 8; do flac --totally-silent -f -$level -o flac-$rate-int$bits-$level.flac sox-$rate-int$bits.wav; done
	done
done
flac --totally-silent -f --lax -b 16384 -l 32 -o flac-lax.flac "$stereo"
flac --totally-silent -f --ogg -o flac-ogg.oga "$stereo"
flac --totally-silent -f --picture source/cover.jpg -o flac-cover.flac "$stereo"
for encoding in float a-law u-law ima-adpcm; do sox -R "$stereo" -e $encoding sox-$encoding.wav; done
ff -i "$stereo" -c pcm_f64le ffmpeg-double.wav -rf64 always ffmpeg-rf64.wav -c libmp3lame ffmpeg-mp3.wav \
	-c vorbis -strict -2 ffmpeg-native.ogg -c opus -strict -2 ffmpeg-native.opus -c mp2 -f mp2 ffmpeg-layer2.mp3 \
	-c libopus -frame_duration 120 ffmpeg-ms120.opus -c libopus ffmpeg-opus.ogg -f ipod ffmpeg-aac.mp3

for type in wav mp3 ogg opus flac oga; do
	ff -i "$stereo" -f $type - >piped.$type
	ff -i "$long" long.$type
	ff -i long.$type -ss 0.7 -c copy cut-start.$type -t 1.3 -c copy cut-end.$type
	ff -ss 1.5 -i long.$type -c copy cut-seek.$type
done
for type in mp3 ogg flac; do ff -i "$stereo" -i source/cover.jpg -map 0 -map 1 ffmpeg-cover.$type; done
cat oggenc-44100-2-q4.ogg oggenc-44100-2-q10.ogg >chained.ogg
cat opusenc-48000-2.opus opusenc-44100-2.opus >chained.opus

# The codecs' own decoders are the judges where there are any; ffmpeg does the rest.
inputs=() outputs=() n=0
flush() { ff "${inputs[@]}" "${outputs[@]}" && inputs=() outputs=() n=0; }
for f in *.mp3 *.ogg *.oga *.opus *.flac *.wav; do
	case $f in
	lame-free.mp3) ;;
	cut-seek.o*) ;;
	ffmpeg-cover.ogg) ff -i "$f" -af atrim=end_sample=26460 -c:a pcm_f32le -f wav "$f.want" ;; # ffmpeg plays past the last page's end
	oggenc-surround[78].ogg) ff -c:a libvorbis -i "$f" -c pcm_f32le -f wav "$f.want" ;; # oggdec garbles these
	*.opus | *-opus.ogg) opusdec --quiet --float --rate 48000 --force-wav "$f" "$f.want" ;;
	oggenc-* | chained.ogg | ffmpeg-[0-9n]*.ogg | piped.ogg | long.ogg) oggdec -Q -o "$f.want" "$f" ;;
	*)
		inputs+=(-i "$f") outputs+=(-map $n:a -c pcm_f32le -f wav "$f.want")
		((++n < 50)) || flush
		;;
	esac
done
((n == 0)) || flush
# Other decoders refuse these or play what was cut off, so the judge is the uncut file.
for type in ogg oga opus; do ff -f wav -i long.$type.want -ss 1.5 -c pcm_f32le -f wav cut-seek.$type.want; done
