#!/bin/sh
# Makes the test sounds: half a second of 440 Hz at half of full scale, which is
# a whole number of cycles and so loops cleanly. Needs the tools that matrix.sh needs.
set -e
cd "$(dirname "$0")"
tone() { sox -D -n -r "$1" -c "$2" -b 16 tone.wav synth 0.5 sine 440 vol 0.5; }
ff() { ffmpeg -nostdin -v error -y "$@"; }

tone 44100 2
oggenc --quiet --quality 4 --serial 1 --output stereo44.ogg tone.wav
lame --quiet -b 96 --add-id3v2 --tt Tone tone.wav stereo44.mp3
lame --quiet -b 64 -t tone.wav headerless.mp3
tone 22050 1
oggenc --quiet --quality 4 --serial 1 --output mono22.ogg tone.wav
lame --quiet -V 2 tone.wav mono22.mp3
lame --quiet -b 80 tone.wav padded22.mp3
flac --totally-silent --force --ogg --serial-number 1 --no-padding -o mono22.oga tone.wav
ff -i tone.wav -f lavfi -i color=red:s=16x16:d=0.04 -map 1 -map 0 -bitexact cover.ogg
ff -i tone.wav -c libspeex -ar 8000 -t 0.05 -bitexact speex.ogg

# Loop points, from sample 2205 to just before 6615.
oggenc --quiet --serial 1 -c LOOPSTART=2205 -c LOOPLENGTH=4410 --output loop.ogg tone.wav
flac --totally-silent --force --no-padding -T loop_start=0.1 -T loop_end=0:00.3 -o loop.flac tone.wav
ff -i tone.wav -metadata LOOPSTART=2205 -metadata LOOPEND=6615 loop.mp3
lame --quiet --id3v2-utf16 --tv TXXX=LOOPSTART=2205 --tv TXXX=LOOPLENGTH=4410 tone.wav loop-utf16.mp3
opusenc --quiet --serial 1 --comment LOOPSTART=2205 --comment LOOPLENGTH=4410 tone.wav loop.opus

tone 12000 1
lame --quiet -b 48 tone.wav mono12.mp3
tone 24000 1
flac --totally-silent --force --no-padding -o mono24.flac tone.wav
tone 48000 2
opusenc --quiet --serial 1 --bitrate 128 tone.wav stereo48.opus
# Five channels at this level fold to the tone. The bass channel is silent.
sox -D tone.wav six.wav remix 1v0.49 1v0.49 1v0.49 0 1v0.49 1v0.49
oggenc --quiet --serial 1 --output surround.ogg six.wav
opusenc --quiet --serial 1 --bitrate 256 --framesize 40 six.wav surround.opus
rm six.wav
tone 8000 1
lame --quiet tone.wav mono8.mp3
sox -D tone.wav -b 8 int8.wav
sox -D tone.wav -b 24 int24.wav
sox -D tone.wav -b 32 int32.wav
sox -D tone.wav -b 32 -e float float32.wav
rm tone.wav

# Eight seconds fill several Ogg pages, so that a copy can break part way.
sox -D -n -r 22050 -c 1 -b 16 -t wav - synth 8 sine 440 vol 0.5 2>/dev/null |
	oggenc --quiet --ignorelength --quality 4 --serial 1 --output long.ogg -
# Cut without encoding again, its first page starts before zero.
ff -ss 7.5 -i long.ogg -c copy -page_duration 200000 -bitexact cut.ogg

# A few files of the matrix. The references are kept as FLAC, to be small.
all=${1:-$(mktemp -d)}
[ $# -gt 0 ] || ./matrix.sh "$all"
mkdir -p matrix
for name in lame-22050-1-b32.mp3 lame-22050-2-b160.mp3 lame-16000-2-b56.mp3 lame-11025-1-b16.mp3 \
	lame-32000-2-b64.mp3 opusenc-1-b16-speech.opus flac-8000-2.flac; do
	cp "$all/$name" matrix
	ff -f wav -i "$all/$name.want" -sample_fmt s16 -metadata_header_padding 0 -bitexact -f flac "matrix/$name.want"
done
