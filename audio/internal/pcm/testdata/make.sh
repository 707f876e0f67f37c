#!/bin/sh
# Makes the test sounds: half a second of 440 Hz at half of full scale, which is
# a whole number of cycles and so loops cleanly. Needs sox, lame and vorbis-tools.
set -e
cd "$(dirname "$0")"
tone() { sox -D -n -r "$1" -c "$2" -b 16 tone.wav synth 0.5 sine 440 vol 0.5; }

tone 44100 2
oggenc --quiet --quality 4 --serial 1 --output stereo44.ogg tone.wav
lame --quiet -b 96 --add-id3v2 --tt Tone tone.wav stereo44.mp3
lame --quiet -b 64 -t tone.wav headerless.mp3
tone 22050 1
oggenc --quiet --quality 4 --serial 1 --output mono22.ogg tone.wav
lame --quiet -V 2 tone.wav mono22.mp3
tone 8000 1
sox -D tone.wav -b 8 int8.wav
sox -D tone.wav -b 24 int24.wav
sox -D tone.wav -b 32 int32.wav
sox -D tone.wav -b 32 -e float float32.wav
rm tone.wav

# Eight seconds fill several Ogg pages, so that a copy can break part way.
sox -D -n -r 22050 -c 1 -b 16 -t wav - synth 8 sine 440 vol 0.5 2>/dev/null |
	oggenc --quiet --ignorelength --quality 4 --serial 1 --output long.ogg -
