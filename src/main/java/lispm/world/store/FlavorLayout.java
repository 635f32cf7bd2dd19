package lispm.world.store;

import static lispm.memory.Word.NIL;

import java.util.ArrayList;
import java.util.List;
import lispm.data.Lists;
import lispm.machine.Instances;
import org.jspecify.annotations.Nullable;

/**
 * How the instances of a stored layout become instances of this world's flavor. Variables are matched by name.
 *
 * @param fields for each of the flavor's variables, the field of a stored instance that has its value, or -1
 */
record FlavorLayout(int descriptorNumber, List<Integer> fields) {
    /** The names of a descriptor's flavor and variables, which line up with the fields of a stored instance. */
    static List<String> namesOf(long descriptor) {
        List<String> names = new ArrayList<>(List.of(SymbolNames.of(Instances.flavorName(descriptor))));
        for (long rest = Instances.variables(descriptor); rest != NIL; rest = Lists.cdr(rest)) {
            names.add(SymbolNames.of(Lists.car(rest)));
        }
        return names;
    }

    /** Null if the flavor has not been composed, which takes Lisp code. */
    static @Nullable FlavorLayout find(List<String> stored) {
        String flavor = stored.getFirst();
        long descriptor = SymbolNames.hasPackage(flavor) ? Instances.newestDescriptor(SymbolNames.intern(flavor)) : NIL;
        if (descriptor == NIL) {
            return null;
        }
        List<Integer> fields = namesOf(descriptor).stream()
                .skip(1)
                .map(stored::lastIndexOf)
                .map(field -> field == 0 ? -1 : field)
                .toList();
        return new FlavorLayout(Instances.number(descriptor), fields);
    }
}
