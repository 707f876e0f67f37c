#!/bin/bash
# Fills a folder with small pictures as real tools write them. Beside each is
# NAME.want, a PNG file of what ImageMagick makes of it. See tools_test.go.
# Needs ImageMagick, ffmpeg and the WebP tools.
set -e
mkdir -p "$1/source" && cd "$1"
opaque=source/opaque.png clear=source/clear.png
# The size is odd, and no turn or mirror leaves the picture as it was.
convert -size 37x23 xc: -sparse-color bilinear '0,0 red 36,0 lime 0,22 blue 36,22 yellow' \
	-fill black -draw 'rectangle 2,2 9,9' -fill white -draw 'rectangle 26,12 33,19' -depth 8 -strip PNG24:$opaque
convert $opaque \( -size 37x23 gradient:white-black \) -alpha off -compose CopyOpacity -composite -depth 8 -strip PNG32:$clear

for interlace in none PNG; do
	for depth in 8 16; do
		png() { convert "${@:2}" -interlace $interlace -define png:bit-depth=$depth -define png:color-type="$1" "type$1-$depth-$interlace.png"; }
		png 0 $opaque -colorspace Gray
		png 2 $opaque
		png 4 $clear -colorspace Gray
		png 6 $clear
	done
	for colors in 2 4 16 200; do
		convert $opaque -colors $colors -interlace $interlace palette$colors-$interlace.png
		convert $clear -colors $colors -interlace $interlace PNG8:clear$colors-$interlace.png
		convert $clear -colors $colors -interlace $interlace clear$colors-$interlace.gif
	done
done
convert $opaque -repage 50x40+5+7 offset.gif
convert $opaque \( $opaque -flop \) animated.gif

for interlace in none JPEG; do
	for sampling in 1x1 2x1 1x2 2x2 4x1; do convert $opaque -sampling-factor $sampling -interlace $interlace $sampling-$interlace.jpg; done
	for space in Gray CMYK; do convert $opaque -colorspace $space -interlace $interlace $space-$interlace.jpg; done
done

for q in 10 75 100; do
	cwebp -quiet -q $q $opaque -o q$q.webp
	cwebp -quiet -q $q $clear -o q$q-clear.webp
done
cwebp -quiet -sharp_yuv -resize 36 22 $opaque -o even.webp
cwebp -quiet -resize 1 1 $opaque -o dot.webp
cwebp -quiet -alpha_method 0 $clear -o raw-alpha.webp
cwebp -quiet -lossless $opaque -o lossless.webp
cwebp -quiet -lossless $clear -o lossless-clear.webp
for frame in q75 q75-clear lossless lossless-clear; do
	webpmux -frame $frame.webp +100 -frame q10.webp +100 -o animated-$frame.webp 2>/dev/null
done
webpmux -frame q75.webp +100+4+6 -frame q10.webp +100 -o animated-offset.webp 2>/dev/null

for version in BMP BMP2 BMP3; do
	convert $opaque $version:$version-24.bmp
	for colors in 2 16 200; do
		for compress in None RLE; do convert $opaque -colors $colors -type Palette -compress $compress $version:$version-$colors-$compress.bmp; done
	done
done
convert $clear clear.bmp
for type in RGB555 RGB565; do convert $opaque -define bmp:subtype=$type $type.bmp; done
outputs=()
for type in bgra bgr24 rgb565le rgb555le gray monob; do outputs+=(-pix_fmt $type ffmpeg-$type.bmp); done
ffmpeg -nostdin -v error -y -i $opaque "${outputs[@]}" ffmpeg.jpg ffmpeg.webp ffmpeg.gif -f apng ffmpeg-apng.png

# None of these tools makes Exif data from nothing, so it is spelled out: one entry, in each byte order.
for turn in 1 2 3 4 5 6 7 8; do
	printf "MM\0*\0\0\0\10\0\1\1\22\0\3\0\0\0\1\0\x0$turn\0\0\0\0\0\0" >source/MM.exif
	printf "II*\0\10\0\0\0\1\0\22\1\3\0\1\0\0\0\x0$turn\0\0\0\0\0\0\0" >source/II.exif
	for order in MM II; do
		{ printf '\xff\xd8\xff\xe1\0\x22Exif\0\0' && cat source/$order.exif && tail -c +3 1x1-none.jpg; } >exif$turn-$order.jpg
	done
	convert exif$turn-MM.jpg -auto-orient PNG32:exif$turn.png.want
	convert exif$turn-MM.jpg exif$turn.png
	cwebp -quiet -lossless -metadata exif exif$turn-II.jpg -o exif$turn.webp
	cp exif$turn.png.want exif$turn.webp.want
done

for f in *.png *.gif *.jpg *.webp *.bmp; do
	case $f in
	exif?.png | exif?.webp) ;;
	animated-offset.webp) convert -size 41x29 xc:none q75.webp -geometry +4+6 -composite "PNG32:$f.want" ;;
	*.gif | animated-*) convert "$f" -background none -coalesce -delete 1--1 "PNG32:$f.want" ;;
	*) convert "$f" -auto-orient -colorspace sRGB -strip "PNG32:$f.want" ;;
	esac
done
