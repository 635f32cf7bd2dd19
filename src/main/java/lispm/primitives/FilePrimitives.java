package lispm.primitives;

import static lispm.memory.Word.NIL;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFileAttributes;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import lispm.data.Check;
import lispm.data.ListBuilder;
import lispm.data.Lists;
import lispm.data.Strings;
import lispm.data.Symbols;
import lispm.machine.Defun;
import lispm.machine.Values;
import lispm.memory.LispError;
import lispm.memory.Word;
import lispm.syntax.CharacterSet;
import lispm.syntax.HostStream;
import lispm.syntax.TextCollector;
import lispm.syntax.file.FileFailure;
import lispm.syntax.file.FileInput;
import lispm.syntax.file.FileOutput;
import lispm.syntax.file.FileStream;
import lispm.syntax.file.HostNames;
import org.jspecify.annotations.Nullable;

/**
 * The host's side of sections 21.9 and 21.10. Names are strings in the host's syntax. An operation that the host refuses
 * returns nil, a message and a condition, and the library decides whether that is an error.
 */
public final class FilePrimitives {
    /** Seconds from the start of 1900, where universal time begins, to the start of 1970. */
    private static final long UNIX_EPOCH = 2_208_988_800L;

    private static final int BLOCK_BYTES = 1024;

    private interface Operation {
        long on(Path path) throws IOException;
    }

    private FilePrimitives() {}

    private static String hostName(long name) {
        return CharacterSet.toHost(Strings.text(Check.string(name)));
    }

    private static Path path(long name) {
        return HostNames.path(Strings.text(Check.string(name)));
    }

    private static long lispText(String text) {
        return Strings.make(CharacterSet.fromHost(text));
    }

    private static long attempt(long name, String action, Operation operation) {
        try {
            return operation.on(path(name));
        } catch (IOException | UncheckedIOException | InvalidPathException cause) {
            FileFailure failure = FileFailure.of(hostName(name), action, cause);
            return Values.of(NIL, failure.text(), Symbols.named(":" + failure.condition()));
        }
    }

    @Defun(
            value = "si:%open-file name output-p byte-size",
            doc = "Opens a file, as text if the byte size is nil, and returns the stream's number. Output may :APPEND.",
            values = true)
    public static long openFile(long name, long output, long byteSize) {
        int bits = byteSize == NIL ? FileStream.TEXT : Check.range(byteSize, 1, FileStream.WIDEST_BYTE);
        return output == NIL
                ? attempt(name, "read", path -> new FileInput(path, bits).number())
                : attempt(
                        name,
                        "written",
                        path -> FileOutput.open(path, bits, output != Word.T).number());
    }

    @Defun(
            value = "si:%commit-file number name",
            doc = "Makes what was written to an output stream the file of a given name.",
            values = true)
    public static long commitFile(long number, long name) {
        return attempt(name, "written", path -> {
            if (!(HostStream.numbered(number) instanceof FileOutput output)) {
                throw new IOException("its stream has been closed");
            }
            output.commit(path);
            return Word.T;
        });
    }

    @Defun(value = "si:%closed-stream-number", doc = "The number of a stream that is already closed.")
    public static long closedStreamNumber() {
        try (TextCollector stream = new TextCollector()) {
            return stream.number();
        }
    }

    @Defun(value = "si:%file-open-p number", doc = "True if a stream's number is that of an open file.")
    public static boolean isOpen(long number) {
        return HostStream.numbered(number) instanceof FileStream;
    }

    @Defun(value = "si:%peek-file number", doc = "A string of the next bytes of an input file, which stay unread.")
    public static long peekFile(long number) {
        if (!(HostStream.numbered(number) instanceof FileInput input)) {
            throw LispError.of("Only an open input file has an input buffer");
        }
        return Strings.make(input.peek());
    }

    @Defun(value = "si:%set-byte-size number bits", doc = "Changes the byte size of a binary file stream.")
    public static void setByteSize(long number, long bits) {
        if (!(HostStream.numbered(number) instanceof FileStream file) || !file.isBinary()) {
            throw LispError.of("Only an open binary file stream has a byte size to set");
        }
        file.setByteSize(Check.range(bits, 1, FileStream.WIDEST_BYTE));
    }

    @Defun(
            value = "si:%rename-file name new-name",
            doc = "Renames a file, unless the new name is taken.",
            values = true)
    public static long renameFile(long name, long newName) {
        return attempt(name, "renamed", path -> {
            Files.move(path, path(newName));
            return Word.T;
        });
    }

    @Defun(value = "si:%delete-file name", doc = "Deletes a file.", values = true)
    public static long deleteFile(long name) {
        return attempt(name, "deleted", path -> {
            Files.delete(path);
            return Word.T;
        });
    }

    @Defun(
            value = "si:%file-properties name",
            doc = "A list of a file's true name and then its properties.",
            values = true)
    public static long fileProperties(long name) {
        return attempt(name, "examined", path -> {
            PosixFileAttributes file = Files.readAttributes(path, PosixFileAttributes.class);
            return Lists.of(
                    Strings.make(HostNames.codes(file.isOther() ? path : path.toRealPath())),
                    Symbols.named(":length-in-bytes"),
                    Word.fixnum(file.size()),
                    Symbols.named(":byte-size"),
                    Word.fixnum(Byte.SIZE),
                    Symbols.named(":length-in-blocks"),
                    Word.fixnum(Math.ceilDiv(file.size(), BLOCK_BYTES)),
                    Symbols.named(":block-size"),
                    Word.fixnum(BLOCK_BYTES * Byte.SIZE),
                    Symbols.named(":creation-date"),
                    universalTime(file.lastModifiedTime()),
                    Symbols.named(":reference-date"),
                    universalTime(file.lastAccessTime()),
                    Symbols.named(":author"),
                    lispText(file.owner().getName()),
                    Symbols.named(":directory"),
                    Word.bool(file.isDirectory()));
        });
    }

    @Defun(
            value = "si:%file-stamp name",
            doc = "A list of a file's true name, the microsecond at which it was written, and its length.",
            values = true)
    public static long fileStamp(long name) {
        return attempt(
                name,
                "examined",
                path -> Lists.of(
                        Strings.make(HostNames.codes(Files.isRegularFile(path) ? path.toRealPath() : path)),
                        Word.fixnum(Files.getLastModifiedTime(path).to(TimeUnit.MICROSECONDS)),
                        Word.fixnum(Files.size(path))));
    }

    private static long universalTime(FileTime time) {
        return Word.fixnum(time.toInstant().getEpochSecond() + UNIX_EPOCH);
    }

    private static @Nullable FileTime fileTime(long universalTime) {
        return universalTime == NIL ? null : FileTime.from(Check.count(universalTime) - UNIX_EPOCH, TimeUnit.SECONDS);
    }

    @Defun(value = "si:%file-clock", doc = "The universal time that a file written now would bear.")
    public static long fileClock() {
        return universalTime(FileTime.from(Instant.now()));
    }

    @Defun(
            value = "si:%change-file name creation-date reference-date author",
            doc = "Changes those of a file's properties that are not nil.",
            values = true)
    public static long changeFile(long name, long created, long referenced, long author) {
        FileTime modified = fileTime(created);
        FileTime accessed = fileTime(referenced);
        return attempt(name, "changed", path -> {
            if (author != NIL) {
                Files.setOwner(
                        path,
                        path.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName(hostName(author)));
            }
            Files.getFileAttributeView(path, BasicFileAttributeView.class).setTimes(modified, accessed, null);
            return Word.T;
        });
    }

    @Defun(
            value = "si:%directory-entries directory",
            doc = "A list of t and then the sorted names of what is in a directory.",
            values = true)
    public static long directoryEntries(long directory) {
        return attempt(directory, "listed", path -> {
            ListBuilder names = new ListBuilder().add(Word.T);
            try (Stream<Path> entries = Files.list(path)) {
                entries.map(HostNames::codes)
                        .sorted()
                        .forEach(name -> names.add(Strings.make(name.substring(name.lastIndexOf('/') + 1))));
            }
            return names.build();
        });
    }

    @Defun(value = "si:%create-directory name", doc = "Makes a directory and any above it.", values = true)
    public static long createDirectory(long name) {
        return attempt(name, "created", path -> {
            Files.createDirectories(path);
            return Word.T;
        });
    }

    @Defun(value = "si:%working-directory", doc = "The name of the directory in which Lispm was started.")
    public static long workingDirectory() {
        return Strings.make(HostNames.codes(Path.of("")));
    }

    @Defun(value = "si:%home-directory", doc = "The name of the user's home directory.")
    public static long homeDirectory() {
        String home = Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
        return Strings.make(HostNames.codes(Path.of(home)));
    }

    @Defun(value = "si:%host-user-name", doc = "The name under which the user is logged in to the host.")
    public static long hostUserName() {
        return lispText(System.getProperty("user.name"));
    }
}
