package org.pottsflow.io.image.webp;

import java.util.Arrays;
import org.pottsflow.image.Argb;

/** The inverses of lossless WebP's four transforms (RFC 9649, section 3.5), on 0xAARRGGBB. */
final class WebpTransforms {
  private WebpTransforms() {}

  static int[] addPredictions(LosslessWebp.Blocks modes, int[] pixels, int width) {
    for (int i = 0; i < pixels.length; i++) {
      int x = i % width;
      int y = i / width;
      int mode = i == 0 ? 0 : y == 0 ? 1 : x == 0 ? 2 : modes.at(x, y) >> 8 & 0xF;
      pixels[i] = add(pixels[i], predict(mode, pixels, i - 1, i - width));
    }
    return pixels;
  }

  /** Blocks hold signed factors, in 32nds, from green to red and blue, and from red to blue. */
  static int[] addCorrelations(LosslessWebp.Blocks factors, int[] pixels, int width) {
    for (int i = 0; i < pixels.length; i++) {
      int factor = factors.at(i % width, i / width);
      int green = (byte) (pixels[i] >> 8);
      int red = (byte) ((pixels[i] >> 16) + (((byte) factor * green) >> 5));
      int blue =
          pixels[i] + (((byte) (factor >> 8) * green) >> 5) + (((byte) (factor >> 16) * red) >> 5);
      pixels[i] = (pixels[i] & 0xFF00FF00) | (red & 0xFF) << 16 | (blue & 0xFF);
    }
    return pixels;
  }

  static int[] addGreen(int[] pixels) {
    Arrays.setAll(pixels, i -> add(pixels[i], (pixels[i] >> 8 & 0xFF) * 0x10001));
    return pixels;
  }

  /** The palette comes as steps from colour to colour, and each green holds 2^shift indices. */
  static int[] lookUp(int[] steps, int[] packed, int width, int height, int shift) {
    int[] palette = new int[256];
    for (int i = 0; i < steps.length; i++) {
      palette[i] = add(steps[i], i == 0 ? 0 : palette[i - 1]);
    }
    int across = packed.length / height;
    int indexBits = 8 >> shift;
    int[] pixels = new int[width * height];
    for (int i = 0; i < pixels.length; i++) {
      int x = i % width;
      int indices = packed[i / width * across + (x >> shift)] >> 8;
      pixels[i] = palette[indices >> (x % (1 << shift) * indexBits) & ((1 << indexBits) - 1)];
    }
    return pixels;
  }

  private static int predict(int mode, int[] pixels, int left, int top) {
    return switch (mode) {
      case 1 -> pixels[left];
      case 2 -> pixels[top];
      case 3 -> pixels[top + 1];
      case 4 -> pixels[top - 1];
      case 5 -> mean(mean(pixels[left], pixels[top + 1]), pixels[top]);
      case 6 -> mean(pixels[left], pixels[top - 1]);
      case 7 -> mean(pixels[left], pixels[top]);
      case 8 -> mean(pixels[top - 1], pixels[top]);
      case 9 -> mean(pixels[top], pixels[top + 1]);
      case 10 -> mean(mean(pixels[left], pixels[top - 1]), mean(pixels[top], pixels[top + 1]));
      case 11 ->
          gap(pixels[top], pixels[top - 1]) < gap(pixels[left], pixels[top - 1])
              ? pixels[left]
              : pixels[top];
      case 12 -> extrapolate(pixels[left], pixels[top], pixels[top - 1], 1);
      case 13 -> {
        int mean = mean(pixels[left], pixels[top]);
        yield extrapolate(mean, mean, pixels[top - 1], 2);
      }
      default -> Argb.BLACK;
    };
  }

  /** Adds component by component, modulo 256. */
  private static int add(int a, int b) {
    return (((a & 0xFF00FF00) + (b & 0xFF00FF00)) & 0xFF00FF00)
        | (((a & 0x00FF00FF) + (b & 0x00FF00FF)) & 0x00FF00FF);
  }

  private static int mean(int a, int b) {
    return (((a ^ b) & 0xFEFEFEFE) >>> 1) + (a & b);
  }

  private static int gap(int a, int b) {
    int sum = 0;
    for (int c = 0; c < 4; c++) {
      sum += Math.abs(Argb.component(a, c) - Argb.component(b, c));
    }
    return sum;
  }

  /** base + (to − from) / divisor, kept within a byte. */
  private static int extrapolate(int base, int to, int from, int divisor) {
    int color = 0;
    for (int c = 0; c < 4; c++) {
      int value =
          Argb.component(base, c) + (Argb.component(to, c) - Argb.component(from, c)) / divisor;
      color |= Math.max(0, Math.min(255, value)) << Argb.shift(c);
    }
    return color;
  }
}
