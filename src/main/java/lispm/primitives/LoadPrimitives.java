package lispm.primitives;

import static lispm.memory.Word.NIL;

import java.util.HashMap;
import java.util.Map;
import lispm.data.Lists;
import lispm.data.Packages;
import lispm.data.Strings;
import lispm.data.Structures;
import lispm.machine.Calls;
import lispm.machine.Defun;
import lispm.machine.Handle;
import lispm.syntax.CharacterSet;
import lispm.syntax.Reader;
import lispm.syntax.SourceFile;
import lispm.world.Loader;
import lispm.world.qfasl.QfaslLoader;
import lispm.world.qfasl.QfaslWriter;

/** What the library builds {@code load}, {@code qc-file} and the dumping of data from. Files go by the host's names. */
public final class LoadPrimitives {
    private record Caller(Handle function) implements Loader.Runner {
        @Override
        public long run(long form) {
            return Calls.outcome(function.get(), form);
        }
    }

    private LoadPrimitives() {}

    private static String hostText(long string) {
        return CharacterSet.toHost(Strings.designated(string));
    }

    private static long packageOrNil(long designator) {
        return designator == NIL || Packages.isPackage(designator)
                ? designator
                : Loader.packageNamed(Strings.designated(designator), Reader.currentPackage());
    }

    @Defun(
            value = "si:%read-source-file name package prelude &optional function",
            doc = "Evaluates each form of a file, or calls a function on it. PRELUDE is as for %LOAD-QFASL-FILE.",
            callsLisp = true)
    public static void readSourceFile(long name, long chosenPackage, long prelude, long function) {
        Loader.Runner runner = function == NIL ? Loader.Mode.INTERPRET : new Caller(Handle.of(function));
        Loader.load(SourceFile.read(hostText(name)), packageOrNil(chosenPackage), prelude, runner);
    }

    @Defun(
            value = "si:%load-qfasl-file name package prelude",
            doc =
                    "Loads a QFASL file. PRELUDE turns its source's name and attributes into an alist of further bindings.",
            callsLisp = true)
    public static void loadQfaslFile(long name, long chosenPackage, long prelude) {
        QfaslLoader.load(hostText(name), packageOrNil(chosenPackage), prelude);
    }

    @Defun(
            value = "si:%write-qfasl-file name forms source attributes code-p",
            doc = "Writes a QFASL file. FORMS is an alist from line numbers to forms, and ATTRIBUTES one of strings.",
            callsLisp = true)
    public static void writeQfaslFile(long name, Handle forms, long source, long attributes, long isCode) {
        Map<String, String> texts = new HashMap<>();
        for (long rest = attributes; rest != NIL; rest = Lists.cdr(rest)) {
            texts.putIfAbsent(hostText(Lists.car(Lists.car(rest))), hostText(Lists.cdr(Lists.car(rest))));
        }
        texts.putIfAbsent("PACKAGE", hostText(Structures.get(Reader.currentPackage(), Packages.NAME)));
        QfaslWriter.write(hostText(name), Handle.of(forms.get()), hostText(source), texts, isCode != NIL);
    }

    @Defun(
            value = "si:qfasl-file-p name &optional by-type-p",
            doc = "Whether a file begins as a QFASL file does; or, if asked, is named as one.")
    public static boolean isQfaslFile(long name, long byType) {
        return byType == NIL ? QfaslLoader.hasMagic(hostText(name)) : QfaslLoader.isClaimedBy(hostText(name));
    }
}
