package lispm.micro.file;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import lispm.micro.Form;
import lispm.micro.MicrocodeException;
import lispm.micro.link.Image;
import lispm.micro.symbolic.SymbolTable;

/** The SYM and ERR files: Lisp lists, each with a symbol in its car that says what it is. Lisp's reader reads them. */
public final class SymbolFiles {
    private static final String ATTRIBUTES = ";;; -*- Mode: Lisp; Package: Micro; Base: 10 -*-\n";

    private SymbolFiles() {}

    private static Form version(Image image) {
        return Form.list(Form.symbol("version"), new Form.Text(image.name()), Form.of(image.version()));
    }

    private static String heading(Image image) {
        return ATTRIBUTES + Form.list(Form.symbol("version"), version(image)) + "\n";
    }

    static String sym(Image image, SymbolTable symbols) {
        List<String> instructions = new ArrayList<>();
        symbols.cmem()
                .forEach((name, addresses) -> instructions.add(
                        Form.cons(name, addresses.stream().map(Form::of).toList())
                                .toString()));
        return heading(image)
                + table("A-MEMORY", registers(symbols.amem()))
                + table("B-MEMORY", registers(symbols.bmem()))
                + table("C-MEMORY", instructions);
    }

    static String err(Image image, SymbolTable symbols) {
        List<String> entries = new ArrayList<>();
        symbols.errors()
                .forEach((address, codes) -> codes.forEach(code ->
                        entries.add(Form.cons(Form.of(address), code.items()).toString())));
        return heading(image) + table("ERROR-TABLE", entries);
    }

    private static List<String> registers(Map<String, Integer> addresses) {
        return addresses.entrySet().stream()
                .map(entry -> "(" + new Form.Name(entry.getKey()) + " . " + entry.getValue() + ")")
                .toList();
    }

    private static String table(String key, List<String> entries) {
        return "(" + key + "\n " + String.join("\n ", entries) + ")\n";
    }

    /** Makes a table of the lists in an image's SYM and ERR files. The pair for a register comes as a list of two. */
    public static SymbolTable read(Image image, Form lists) {
        SymbolTable symbols = SymbolTable.empty();
        for (Form list : lists.items()) {
            if (list.startsWith("version") && !list.get(1).equals(version(image))) {
                throw new MicrocodeException("its SYM or ERR file is for " + list.get(1) + ", not " + version(image));
            }
        }
        lists.entry("a-memory")
                .from(1)
                .forEach(pair ->
                        symbols.amem().put(pair.get(0).text(), pair.get(1).intValue()));
        lists.entry("b-memory")
                .from(1)
                .forEach(pair ->
                        symbols.bmem().put(pair.get(0).text(), pair.get(1).intValue()));
        for (Form entry : lists.entry("c-memory").from(1)) {
            entry.from(1).forEach(address -> symbols.addName(entry.get(0), address.intValue()));
        }
        for (Form entry : lists.entry("error-table").from(1)) {
            symbols.errors()
                    .computeIfAbsent(entry.get(0).intValue(), address -> new ArrayList<>())
                    .add(Form.list(entry.from(1)));
        }
        return symbols;
    }
}
