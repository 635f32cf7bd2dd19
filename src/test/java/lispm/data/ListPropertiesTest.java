package lispm.data;

import static lispm.memory.Word.NIL;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import lispm.cli.LoadedWorld;
import lispm.machine.Handle;
import lispm.memory.Area;
import lispm.memory.Heap;
import lispm.memory.Word;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Cdr-coding, forwarding and compaction must not show: list structure behaves as plain two-field cells would. */
class ListPropertiesTest {
    /** Stands for nil where a model's field holds the number of a cell. */
    private static final int NONE = -1;

    enum Action {
        CONS,
        LIST,
        RPLACA,
        RPLACD,
        CUT,
        MINOR_COLLECTION,
        FULL_COLLECTION
    }

    /** The operands choose among the cells that exist when the step is taken. */
    record Step(Action action, int first, int second) {}

    /** A cons in the heap, beside the numbers of the cells that its car and cdr should be. */
    private static final class Cell {
        private final Handle cons;
        private int car = NONE;
        private int cdr;

        Cell(long cons, int cdr) {
            this.cons = Handle.of(cons);
            this.cdr = cdr;
        }
    }

    /** Every cell that has been made, by number. */
    private static final class Model {
        private final List<Cell> cells = new ArrayList<>();

        long word(int number) {
            return number == NONE ? NIL : cells.get(number).cons.get();
        }

        void addList(int length) {
            for (long rest = Lists.filled(length, NIL, Area.WORKING_STORAGE); rest != NIL; rest = Lists.cdr(rest)) {
                cells.add(new Cell(rest, Lists.cdr(rest) == NIL ? NONE : cells.size() + 1));
            }
        }

        void take(Step step) {
            Cell cell = cells.get(step.first() % cells.size());
            int other = step.second() % cells.size();
            switch (step.action()) {
                case CONS -> cells.add(new Cell(Lists.cons(NIL, word(other)), other));
                case LIST -> addList(1 + step.second() % 8);
                case RPLACA -> {
                    Lists.setCar(cell.cons.get(), word(other));
                    cell.car = other;
                }
                case RPLACD -> setCdr(cell, other);
                case CUT -> setCdr(cell, NONE);
                case MINOR_COLLECTION -> Heap.collector().collect(false);
                case FULL_COLLECTION -> Heap.collector().collect(true);
            }
        }

        private void setCdr(Cell cell, int number) {
            Lists.setCdr(cell.cons.get(), word(number));
            cell.cdr = number;
        }

        void check() {
            for (Cell cell : cells) {
                assertThat(Lists.car(cell.cons.get())).as("car").isEqualTo(word(cell.car));
                assertThat(Lists.cdr(cell.cons.get())).as("cdr").isEqualTo(word(cell.cdr));
            }
            assertThat(cells.stream().map(cell -> cell.cons.get())).doesNotHaveDuplicates();
        }
    }

    @Provide
    Arbitrary<List<Step>> steps() {
        Arbitrary<Integer> operand = Arbitraries.integers().between(0, 200);
        return Combinators.combine(Arbitraries.of(Action.class), operand, operand)
                .as(Step::new)
                .list()
                .ofMaxSize(40);
    }

    @Property(seed = "1", tries = 100)
    void cellsKeepTheirFieldsAndIdentity(@ForAll("steps") List<Step> steps) {
        LoadedWorld.run(() -> {
            Model model = new Model();
            model.addList(5);
            for (Step step : steps) {
                model.take(step);
                model.check();
            }
        });
    }

    /** Only the head is held here, so the collector is free to lay the rest out anew. */
    @Property(seed = "2", tries = 100)
    void aSplicedListKeepsItsElements(@ForAll("steps") List<Step> steps) {
        LoadedWorld.run(() -> {
            List<Long> model = new ArrayList<>(List.of(Word.fixnum(0), Word.fixnum(1)));
            Handle list = Handle.of(Lists.of(Word.fixnum(0), Word.fixnum(1)));
            for (Step step : steps) {
                splice(step, list.get(), model);
                List<Long> elements = new ArrayList<>();
                for (long rest = list.get(); rest != NIL; rest = Lists.cdr(rest)) {
                    elements.add(Lists.car(rest));
                }
                assertThat(elements).isEqualTo(model);
            }
        });
    }

    private static void splice(Step step, long list, List<Long> model) {
        int index = step.first() % model.size();
        long cell = Lists.nthcdr(index, list);
        long element = Word.fixnum(step.second());
        switch (step.action()) {
            case CONS -> {
                Lists.setCdr(cell, Lists.cons(element, Lists.cdr(cell)));
                model.add(index + 1, element);
            }
            case LIST -> {
                long inserted = Lists.of(element, element, element);
                Lists.setCdr(Lists.cddr(inserted), Lists.cdr(cell));
                Lists.setCdr(cell, inserted);
                model.addAll(index + 1, List.of(element, element, element));
            }
            case RPLACA -> {
                Lists.setCar(cell, element);
                model.set(index, element);
            }
            case RPLACD -> {
                Lists.setCdr(cell, Lists.cddr(cell));
                model.subList(index + 1, Math.min(index + 2, model.size())).clear();
            }
            case CUT -> {
                Lists.setCdr(cell, NIL);
                model.subList(index + 1, model.size()).clear();
            }
            case MINOR_COLLECTION -> Heap.collector().collect(false);
            case FULL_COLLECTION -> Heap.collector().collect(true);
        }
    }
}
