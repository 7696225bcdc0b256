const TONES_HZ = [880, 660, 880, 660]
const TONE_S = 0.22
const VOLUME = 0.25

/** A short two-tone call. The context is closed afterwards, since an open one keeps the audio thread busy. */
export function soundAlarm(): void {
  const audio = new AudioContext()
  const oscillator = new OscillatorNode(audio, { type: 'triangle' })
  oscillator.connect(new GainNode(audio, { gain: VOLUME })).connect(audio.destination)
  for (const [index, hertz] of TONES_HZ.entries()) oscillator.frequency.setValueAtTime(hertz, index * TONE_S)
  oscillator.onended = () => void audio.close()
  oscillator.start()
  oscillator.stop(TONES_HZ.length * TONE_S)
}
