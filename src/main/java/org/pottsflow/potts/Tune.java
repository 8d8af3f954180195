package org.pottsflow.potts;

final class Tune {
  private Tune() {}

  static double d(String name, double value) {
    return Double.parseDouble(System.getProperty("t." + name, "" + value));
  }
}
