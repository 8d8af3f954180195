package org.pottsflow.gui.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NumbersTest {
  @Test
  void numbersAreShortButKeepTheirWholePart() {
    assertThat(
            Stream.of(0.0, 0.08123, 99.96, 65535.0, 1e-7, -2.5)
                .map(value -> Numbers.format(value, 2)))
        .containsExactly("0", "0.081", "100", "65535", "1e-7", "-2.5");
  }

  @Test
  void onlyFiniteNumbersAreRead() {
    assertThat(Numbers.parse(" −1,5e-3 ")).isEqualTo(-0.0015);
    for (String text : List.of("", "NaN", "1e999", "2f", "0x10")) {
      assertThatThrownBy(() -> Numbers.parse(text))
          .as(text)
          .isInstanceOf(IllegalArgumentException.class);
    }
  }
}
