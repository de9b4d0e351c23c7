package pond.internal.io.plot;

import java.util.HexFormat;
import pond.model.Choice;

/**
 * Colours that also read to colour-blind eyes. All but grey are 17 samples of a map of
 * Matplotlib's, with straight lines between them.
 */
public enum ColourMap implements Choice {
  VIRIDIS(
      "440154 48186A 472D7B 424086 3B528B 33638D 2C728E 26828E 21918C"
          + " 1FA088 28AE80 3FBC73 5EC962 84D44B ADDC30 D8E219 FDE725"),
  INFERNO(
      "000004 0B0724 210C4A 3D0965 57106E 71196E 8A226A A32C61 BC3754"
          + " D24644 E45A31 F1731D F98E09 FCAC11 F9CB35 F2EA69 FCFFA4"),
  /** Blue below zero, white at it and red above: ColorBrewer's RdBu, reversed. */
  DIVERGING(
      "053061 175290 2A71B2 3F8DC0 6BACD0 9AC9E0 C1DDEC DFECF3 F7F7F7"
          + " FBE5D9 FBCDB6 F5AC8B E58268 D25749 BB2A34 960F27 67001F"),
  /** From white to black. */
  GREY("FFFFFF 000000");

  private static final int SHADES = 256;

  private final String samples;

  ColourMap(String samples) {
    this.samples = samples;
  }

  /** The colours as 0xRRGGBB, from the lowest value to the highest. */
  int[] shades() {
    byte[] rgb = HexFormat.of().parseHex(samples.replace(" ", ""));
    int intervals = rgb.length / 3 - 1;
    int[] shades = new int[SHADES];
    for (int shade = 0; shade < SHADES; shade++) {
      double position = (double) shade * intervals / (SHADES - 1);
      int below = Math.min((int) position, intervals - 1);
      for (int channel = 3 * below; channel < 3 * below + 3; channel++) {
        int from = Byte.toUnsignedInt(rgb[channel]);
        int to = Byte.toUnsignedInt(rgb[channel + 3]);
        int level = (int) Math.round(from + (position - below) * (to - from));
        shades[shade] = (shades[shade] << 8) | level;
      }
    }
    return shades;
  }
}
