package pcm

import (
	"io"
	"math"
)

const (
	kernelZeros  = 12 // zero crossings on each side of the windowed sinc
	kernelPhases = 64 // positions between two frames that have a row of weights
	refillFrames = 512
)

// resampler converts a Source's rate. Ebitengine's needs to know the length
// beforehand; this one does not, so it runs straight across a loop's seam.
type resampler struct {
	src     Source
	step    float64   // input frames for each output frame
	taps    int       // input frames that one output frame depends on
	weights []float32 // kernelPhases+1 rows of taps
	window  []Frame
	pos     float64 // where in window the next output frame's taps begin
	err     error   // from src, held until window is used up
}

// Resample returns src, which has from frames a second, at to frames a second.
func Resample(src Source, from, to float64) Source {
	if from == to {
		return src
	}
	cutoff := 0.94 * min(1, to/from)
	half := int(math.Ceil(kernelZeros / cutoff))
	r := &resampler{src: src, step: from / to, taps: 2 * half}
	r.window = make([]Frame, half-1, 2*r.taps+refillFrames)
	r.weights = make([]float32, 0, (kernelPhases+1)*r.taps)
	for phase := range kernelPhases + 1 {
		for tap := range r.taps {
			x := math.Pi * (float64(tap-half+1) - float64(phase)/kernelPhases)
			weight := cutoff
			if x != 0 {
				weight = math.Sin(x*cutoff) / x
			}
			c := math.Cos(x / float64(half))
			blackman := 0.34 + 0.5*c + 0.16*c*c
			r.weights = append(r.weights, float32(weight*blackman))
		}
	}
	return r
}

func (r *resampler) Read(dst []Frame) (int, error) {
	for i := range dst {
		for int(r.pos)+r.taps > len(r.window) {
			if r.err != nil {
				return i, r.err
			}
			r.refill()
		}
		first := int(r.pos)
		phase := (r.pos - float64(first)) * kernelPhases
		row := int(phase)
		blend := float32(phase - float64(row))
		before, after := r.weights[row*r.taps:][:r.taps], r.weights[(row+1)*r.taps:][:r.taps]
		var left, right float32
		for tap, frame := range r.window[first:][:r.taps] {
			weight := before[tap] + (after[tap]-before[tap])*blend
			left += frame[0] * weight
			right += frame[1] * weight
		}
		dst[i] = Frame{left, right}
		r.pos += r.step
	}
	return len(dst), nil
}

func (r *resampler) refill() {
	used := min(int(r.pos), len(r.window))
	kept := copy(r.window, r.window[used:])
	r.pos -= float64(used)
	var n int
	n, r.err = r.src.Read(r.window[kept : kept+refillFrames])
	r.window = r.window[:kept+n]
	if r.err == io.EOF {
		// Silence lets the last frames reach the middle of the kernel.
		r.window = append(r.window, make([]Frame, r.taps/2)...)
	}
}
