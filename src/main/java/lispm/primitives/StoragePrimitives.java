package lispm.primitives;

import lispm.data.Variable;
import lispm.machine.Defun;
import lispm.memory.Area;
import lispm.memory.Heap;
import lispm.memory.Word;

/** Areas and the collector. */
public final class StoragePrimitives {
    static {
        Variable.special("default-cons-area", Word.fixnum(Area.WORKING_STORAGE.number()));
        Variable.special("working-storage-area", Word.fixnum(Area.WORKING_STORAGE.number()));
        Variable.special("permanent-storage-area", Word.fixnum(Area.PERMANENT_STORAGE.number()));
    }

    private StoragePrimitives() {}

    @Defun(value = "gc-immediately", doc = "Collects the whole heap now.", callsLisp = true)
    public static void collect() {
        Heap.collector().collect(true);
    }
}
