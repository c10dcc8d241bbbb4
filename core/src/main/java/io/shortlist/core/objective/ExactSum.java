package io.shortlist.core.objective;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.stream.IntStream;

/**
 * A sum of finite doubles that are not negative, kept exactly and so the same in any order.
 *
 * <p>It is a long integer in units of the smallest double, in 32-bit digits with delayed carries.
 */
public final class ExactSum implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final long DIGIT = 0xFFFFFFFFL;
  private static final int ADDS_BEFORE_CARRY = 1 << 29;

  private final long[] digits = new long[68];
  private int adds;

  public void add(double number) {
    long bits = Double.doubleToRawLongBits(number);
    int exponent = (int) (bits >>> 52) & 0x7FF;
    long mantissa = (bits & ((1L << 52) - 1)) | (exponent == 0 ? 0 : 1L << 52);
    int position = Math.max(exponent, 1) - 1;
    int digit = position >>> 5;
    int shift = position & 31;
    long above = mantissa >>> (32 - shift);
    digits[digit] += (mantissa << shift) & DIGIT;
    digits[digit + 1] += above & DIGIT;
    digits[digit + 2] += above >>> 32;
    if (++adds == ADDS_BEFORE_CARRY) {
      carry();
    }
  }

  /** Adds another sum to this one, and returns this one. */
  public ExactSum merge(ExactSum other) {
    for (int digit = 0; digit < digits.length; digit++) {
      digits[digit] += other.digits[digit];
    }
    carry();
    return this;
  }

  private void carry() {
    for (int digit = 0; digit + 1 < digits.length; digit++) {
      digits[digit + 1] += digits[digit] >>> 32;
      digits[digit] &= DIGIT;
    }
    adds = 0;
  }

  /** A few doubles that add up to the sum exactly. There are none for 0. */
  public double[] parts() {
    carry();
    return IntStream.range(0, digits.length)
        .filter(digit -> digits[digit] != 0)
        .mapToDouble(digit -> Math.scalb((double) digits[digit], 32 * digit - 1074))
        .toArray();
  }

  /** The sum, to the precision of a double. */
  public double value() {
    carry();
    int top = digits.length - 1;
    while (top > 2 && digits[top] == 0) {
      top--;
    }
    BigInteger leading = BigInteger.ZERO;
    for (int digit = top; digit > top - 3; digit--) {
      leading = leading.shiftLeft(32).add(BigInteger.valueOf(digits[digit]));
    }
    return Math.scalb(leading.doubleValue(), 32 * (top - 2) - 1074);
  }
}
