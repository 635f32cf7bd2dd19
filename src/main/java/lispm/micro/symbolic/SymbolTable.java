package lispm.micro.symbolic;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import lispm.micro.Form;
import lispm.micro.MicrocodeException;

/**
 * What is known of a microcode beyond its bits: the contents of its SYM and ERR files.
 *
 * @param cmem the addresses of each microinstruction, by its name or path
 * @param errors the codes of the errors that can happen at each address
 */
public record SymbolTable(
        Map<String, Integer> amem,
        Map<String, Integer> bmem,
        Map<Form, List<Integer>> cmem,
        SortedMap<Integer, List<Form>> errors) {

    public static SymbolTable empty() {
        return new SymbolTable(new LinkedHashMap<>(), new LinkedHashMap<>(), new LinkedHashMap<>(), new TreeMap<>());
    }

    /** A table of a program's registers, to which its microinstructions are still to be added. */
    public static SymbolTable of(Program program) {
        SymbolTable table = empty();
        program.amem().registers().forEach(register -> table.amem.put(register.name(), register.address()));
        program.bmem().registers().forEach(register -> table.bmem.put(register.name(), register.address()));
        return table;
    }

    public void add(Node node, int address) {
        addName(node.path(), address);
        if (!node.operation().errors().isEmpty()) {
            errors.put(address, node.operation().errors());
        }
    }

    public void addName(Form name, int address) {
        cmem.computeIfAbsent(name, absent -> new ArrayList<>()).add(address);
    }

    public List<Integer> addressesOf(Form name) {
        List<Integer> addresses = cmem.get(name);
        if (addresses == null) {
            throw new MicrocodeException("there is no microcode named " + name);
        }
        return addresses;
    }

    /** A name for each address that has one; the name of a routine is preferred to a path. */
    public Map<Integer, Form> namesByAddress() {
        Map<Integer, Form> names = new TreeMap<>();
        cmem.forEach((name, addresses) -> addresses.forEach(address ->
                names.merge(address, name, (first, second) -> first instanceof Form.Name ? first : second)));
        return names;
    }
}
