package lispm.syntax;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_32LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import lispm.testing.Lispm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Source files as they are really stored. */
class SourceFileTest {
    private static final String HEADER = ";;; -*- Mode: Lisp; Base: 8 -*-\n";
    private static final String PROGRAM = HEADER + "(princ (list (≤ 10 11) 17. \"é≠\"))\n(terpri)\n";
    private static final String RAW =
            PROGRAM.replace("é", "").replace('≤', '\034').replace('≠', '\032');

    @TempDir
    Path directory;

    private final List<String> arguments = new ArrayList<>(List.of("--keep-going"));

    private void add(String text, Charset charset) throws IOException {
        String name = "file." + arguments.size();
        Files.write(directory.resolve(name), text.getBytes(charset));
        arguments.add(name);
    }

    private void add(String text) throws IOException {
        add(text, UTF_8);
    }

    private Lispm.Result run() {
        return Lispm.in(directory).run(arguments);
    }

    private void assertEachFilePrints(String line) {
        Lispm.Result result = run();
        assertThat(result.err()).isEmpty();
        assertThat(result.lines()).isEqualTo(Collections.nCopies(arguments.size() - 1, line));
    }

    @Test
    void unicodeInEveryFormReadsLikeACleanFile() throws IOException {
        for (Charset charset : List.of(UTF_8, UTF_16LE, UTF_16BE, UTF_32LE)) {
            add(PROGRAM, charset);
            add('\uFEFF' + PROGRAM.replace("\n", "\r\n"), charset);
        }
        add(PROGRAM.replace('\n', '\r'));
        add(PROGRAM.replace("\n(terpri)", "\n\f\n(terpri)") + "\3\3\0\0");
        add(PROGRAM + '\032');
        add("#!/usr/bin/env lispm\n" + PROGRAM);
        add("\n;;; A title\n\n" + PROGRAM);
        add(PROGRAM.replace("(princ", "\0061(princ\006*"));
        add(PROGRAM.replace("8 -*-", "8; Fonts: A, B -*-").replace("\"é", "\"\0061éε0"));
        assertEachFilePrints("(T 17 é≠)");
    }

    @Test
    void rawBytesAreLispMachineCharacters() throws IOException {
        add(RAW, ISO_8859_1);
        add(RAW.replace('\n', CharacterSet.RETURN), ISO_8859_1);
        add(RAW + "#/" + CharacterSet.RUBOUT, ISO_8859_1);
        assertEachFilePrints("(T 17 ≠)");
    }

    @Test
    void aCodePageIsNamedOrElseGuessedAloud() throws IOException {
        Charset windows = Charset.forName("windows-1252");
        add("; -*- Coding: windows-1252 -*-\n(princ \"“é”\")", windows);
        add("\n(princ \"é\")", windows);
        add("; -*- Coding: utf-8 -*-\n\n(princ \"é\")", windows);
        add("; -*- Coding: runes -*-");
        Lispm.Result result = run();
        assertThat(result.out()).startsWith("“é”é");
        assertThat(result.err())
                .doesNotContain("file.1")
                .contains("file.2:2: warning: the byte #o351 is not UTF-8, and is read as Latin-1")
                .contains("Line 3 of file.3 is not valid UTF-8")
                .contains("runes, names no encoding");
    }

    @Test
    void anEpsilonInAStringIsKeptUnlessTheFileHasFonts() throws IOException {
        add("(setq ε0 \"\006*\") (princ ε0) (terpri)");
        assertEachFilePrints("ε*");
    }

    @Test
    void attributesInEverySpelling() {
        assertThat(AttributeLine.find("; Notes, 1980 -*-Lisp; ibase 8;PACKAGE:(Paint Global 400);-*-")
                        .attributes())
                .isEqualTo(Map.of("MODE", "Lisp", "IBASE", "8", "PACKAGE", "(Paint Global 400)"));
        assertThat(AttributeLine.find("#| -*- Base: 10.;\n Fonts: (A B) -*-\n|#")
                        .attributes())
                .isEqualTo(Map.of("BASE", "10.", "FONTS", "(A B)"));
        assertThat(AttributeLine.find("(print 1)\n; -*- Base: 2 -*-").isPresent())
                .isFalse();
        assertThat(AttributeLine.find("(print \"-*- Base: 2 -*-\")").isPresent())
                .isFalse();
    }

    @Test
    void attributesChooseThePackageAndTheSyntax() throws IOException {
        String show = " -*-\n(setq p (symbol-package (intern (gensym)))) "
                + "(format t \"~A ~A ~D~%\" (pkg-name p) (pkg-name (pkg-super-package p)) ";
        add("; -*- Package: (Paint Global 400); Base: 16" + show + "10)");
        add("; -*- Package: (Brush :use (Paint Global)); Readtable: CL" + show + "(* 10 (/ 1 2) (length \"\\\"\")))");
        add("; -*- Syntax: Maclisp; Package: Ignored" + show + "(flatc 'a:b))");
        add("; -*- Package: Fresh; Readtable: ZL; Base: 10" + show + "(// 7 2)))");
        Lispm.Result result = run();
        assertThat(result.lines())
                .containsExactly("PAINT GLOBAL 16", "BRUSH PAINT 5", "MACLISP GLOBAL 3", "FRESH GLOBAL 3");
        assertThat(result.err().lines())
                .containsExactly(
                        "file.4:1: warning: there was no package FRESH, so it is made",
                        "file.4:2: warning: a surplus close parenthesis is ignored");
    }

    @Test
    void aFileMayCallItsOwnDefinitionOfASystemNameBeforeMakingIt() throws IOException {
        add("""
                (defun show (x) (princ (list (first x) (case x) (block x) (dolist (y x) (return y)))) (terpri))
                (defun first (x) (cadr x))
                (defun case (x) (if (cdr x) (case (cdr x)) (car x)))
                (defun block (x) (length x))
                (defun car (x) (nth 0 x))
                (show '(a b c))
                """);
        assertEachFilePrints("(B C 3 A)");
    }

    @Test
    void compilingSuchAFileLeavesTheMacroInPlace() throws IOException {
        Files.writeString(directory.resolve("own.lisp"), "(defun case (x) x)\n");
        arguments.addAll(List.of("-e", "(qc-file \"own.lisp\") (case 1 (1 'macro))"));
        assertThat(run().lines()).last().isEqualTo("MACRO");
    }
}
