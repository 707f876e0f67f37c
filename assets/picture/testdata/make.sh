#!/bin/sh
# Makes the test pictures, which are a few files of the matrix.
set -e
cd "$(dirname "$0")"
all=$(mktemp -d)
./matrix.sh "$all"
for name in q75.webp q75-clear.webp lossless-clear.webp animated-q75-clear.webp animated-offset.webp \
	exif2-MM.jpg exif3-II.jpg exif4-MM.jpg exif5-II.jpg exif6-MM.jpg exif7-II.jpg exif8-MM.jpg exif6.png exif8.webp \
	CMYK-JPEG.jpg offset.gif BMP3-200-RLE.bmp BMP2-16-None.bmp RGB565.bmp clear.bmp ffmpeg-monob.bmp; do
	cp "$all/$name" "$all/$name.want" .
done
rm -r "$all"
