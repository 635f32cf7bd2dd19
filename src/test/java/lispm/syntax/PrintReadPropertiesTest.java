package lispm.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import lispm.cli.LoadedWorld;
import lispm.data.Equality;
import lispm.data.Flonums;
import lispm.data.Integers;
import lispm.data.Lists;
import lispm.data.Packages;
import lispm.data.Strings;
import lispm.machine.Bindings;
import lispm.machine.Handle;
import lispm.memory.Word;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

/** What {@code prin1} prints, {@code read} reads as an equal object. */
class PrintReadPropertiesTest {
    /** A description of an object, which can be made and shrunk away from the Lisp thread. */
    sealed interface Datum {}

    record Whole(BigInteger value) implements Datum {}

    record Flonum(double value) implements Datum {}

    record SmallFlonum(double value) implements Datum {}

    record Text(String codes) implements Datum {}

    record Symbol(String home, String name) implements Datum {}

    record Sequence(List<Datum> elements) implements Datum {}

    record Pair(Datum car, Datum cdr) implements Datum {}

    @Provide
    Arbitrary<Datum> data() {
        return Arbitraries.lazyOf(
                this::atoms,
                this::atoms,
                this::atoms,
                () -> data().list().ofMaxSize(4).map(Sequence::new),
                () -> Combinators.combine(data(), data()).as(Pair::new));
    }

    private Arbitrary<Datum> atoms() {
        BigInteger huge = BigInteger.TWO.pow(200);
        Arbitrary<String> anyText = Arbitraries.strings()
                .withCharRange('\0', '\177')
                .withChars('\215')
                .ofMaxLength(8);
        Arbitrary<String> numberLike =
                Arbitraries.strings().withChars("019+-.ES^_\\AI").ofMaxLength(4);
        return Arbitraries.oneOf(
                Arbitraries.longs().map(BigInteger::valueOf).map(Whole::new),
                Arbitraries.bigIntegers().between(huge.negate(), huge).map(Whole::new),
                scaled(900).map(Flonum::new),
                scaled(30).map(SmallFlonum::new),
                anyText.map(Text::new),
                Combinators.combine(Arbitraries.of("USER", "SI", "KEYWORD"), Arbitraries.oneOf(anyText, numberLike))
                        .as(Symbol::new));
    }

    private static Arbitrary<Double> scaled(int largestExponent) {
        return Combinators.combine(
                        Arbitraries.longs(), Arbitraries.integers().between(-largestExponent, largestExponent))
                .as((fraction, exponent) -> Math.scalb((double) fraction, exponent - Long.SIZE / 2));
    }

    private static long make(Datum datum) {
        return switch (datum) {
            case Whole(BigInteger value) -> Integers.of(value);
            case Flonum(double value) -> Flonums.box(value);
            case SmallFlonum(double value) -> Flonums.small(value);
            case Text(String codes) -> Strings.make(codes);
            case Symbol(String home, String name) -> Packages.intern(name, Packages.lookUp(home, Packages.global()));
            case Sequence(List<Datum> elements) ->
                Lists.of(elements.stream()
                        .mapToLong(PrintReadPropertiesTest::make)
                        .toArray());
            case Pair(Datum car, Datum cdr) -> Lists.cons(make(car), make(cdr));
        };
    }

    @Property(seed = "5", tries = 2000)
    void anObjectReadsBackEqual(@ForAll("data") Datum datum, @ForAll @IntRange(min = 2, max = 10) int radix) {
        LoadedWorld.run(() -> {
            Bindings.bind(NumberPrinter.BASE, Word.fixnum(radix));
            Bindings.bind(NumberParser.INPUT_BASE, Word.fixnum(radix));
            Bindings.bind(Equality.CASE_MATTERS, Word.T);
            Handle original = Handle.of(make(datum));
            String printed = Printer.text(original.get(), true);

            long copy = LoadedWorld.read(printed);

            assertThat(Equality.equal(original.get(), copy)).as(printed).isTrue();
        });
    }
}
