package org.pottsflow.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LengthUnitsTest {
  @ParameterizedTest
  @CsvSource({
    "ym, 1e-24",
    "am, 1e-18",
    "fm, 1e-15",
    "pm, 1e-12",
    "Å, 1e-10",
    "nanometer, 1e-9",
    "µm, 1e-6",
    "μm, 1e-6",
    "um, 1e-6",
    "Microns, 1e-6",
    "micrometres, 1e-6",
    "mm, 1e-3",
    "cm, 0.01",
    "dm, 0.1",
    "dam, 10",
    "hm, 100",
    "km, 1e3",
    "Mm, 1e6",
    "Pm, 1e15",
    "Ym, 1e24",
    "thou, 2.54e-5",
    "pt, 3.527778e-4",
    "li, 2.116667e-3",
    "inches, 0.0254",
    "ft, 0.3048",
    "yd, 0.9144",
    "mi, 1609.344",
    "ua, 1.495979e11",
    "ly, 9.46073e15",
    "pc, 3.085678e16"
  })
  void everyUnitHasItsLength(String unit, double metres) {
    assertThat(LengthUnits.ratio(unit, "m") / metres).isCloseTo(1, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"pixel", "reference frame", "", "xm", "arcs"})
  void otherWordsAreNoLengths(String unit) {
    assertThat(LengthUnits.ratio(unit, "m")).isNaN();
  }
}
