package lispm.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import lispm.cli.LoadedWorld;
import lispm.memory.Word;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Dividing a bignum by a fixnum agrees with the JDK, whether it is done in one piece or in parts. */
class ShortDivisionPropertiesTest {
    @Property(tries = 2000)
    void agreesWithBigInteger(@ForAll("digits") List<Long> digits, @ForAll("divisors") long divisor) {
        BigInteger dividend = digits.stream()
                .map(digit -> new BigInteger(Long.toUnsignedString(digit)))
                .reduce(BigInteger.TWO, (high, low) -> high.shiftLeft(Long.SIZE).add(low));
        BigInteger[] expected = dividend.divideAndRemainder(BigInteger.valueOf(divisor));
        LoadedWorld.run(() -> {
            long bignum = Bignums.of(dividend);
            assertThat(Bignums.toBig(Bignums.widen(Bignums.quotient(bignum, divisor))))
                    .isEqualTo(expected[0]);
            assertThat(Word.fixnumValue(Bignums.remainder(bignum, divisor))).isEqualTo(expected[1].longValueExact());
        });
    }

    @Provide
    Arbitrary<List<Long>> digits() {
        Arbitrary<Long> digit =
                Arbitraries.oneOf(Arbitraries.of(0L, 1L, -1L), Arbitraries.randomValue(random -> random.nextLong()));
        return Arbitraries.integers()
                .between(1, 300)
                .flatMap(length -> digit.list().ofSize(length));
    }

    /** Of every size, with any number of low zero bits, and the most negative fixnum too. */
    @Provide
    Arbitrary<Long> divisors() {
        Arbitrary<Long> positive = Combinators.combine(
                        Arbitraries.randomValue(random -> random.nextLong(Word.MOST_POSITIVE_FIXNUM)),
                        Arbitraries.integers().between(0, 54),
                        Arbitraries.integers().between(0, 54))
                .as((bits, dropped, twos) -> (bits >> dropped | 1) << Math.min(twos, dropped));
        return Arbitraries.oneOf(
                positive, Arbitraries.of(1L, 2L, -3L, Word.MOST_POSITIVE_FIXNUM, -Word.MOST_POSITIVE_FIXNUM - 1));
    }
}
