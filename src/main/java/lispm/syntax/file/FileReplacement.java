package lispm.syntax.file;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Replaces a file in one step: the new contents are written beside it under a temporary name, synced and renamed.
 * Whenever the process dies, the name leads to the whole of the old file or the whole of the new one.
 */
public final class FileReplacement {
    private static final int MOST_LINKS = 40;
    private static final String TEMPORARY_PREFIX = ".lispm-";

    /** Writes the new contents. */
    public interface Contents {
        void writeTo(FileChannel channel) throws IOException;
    }

    private FileReplacement() {}

    /** The file keeps its permissions, and a link to it stays a link. */
    public static void write(Path path, Contents contents) throws IOException {
        Path target = target(path);
        if (Files.exists(target) && !Files.isRegularFile(target)) {
            throw new FileSystemException(path.toString(), null, "it is not an ordinary file");
        }
        Path temporary = temporaryBeside(target);
        try (FileChannel channel = FileChannel.open(temporary, CREATE_NEW, READ, WRITE)) {
            if (Files.exists(target)) {
                Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
            }
            contents.writeTo(channel);
            stamp(temporary);
            channel.force(true);
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(temporary);
        }
    }

    /** The kernel dates a file by its last tick, so a source and its QFASL file could not be told apart by age. */
    private static void stamp(Path file) {
        try {
            Files.setLastModifiedTime(file, FileTime.from(Instant.now()));
        } catch (IOException _) {
            // Some file systems do not allow it, and their own date will do.
        }
    }

    /** For files that are large and precious: also clears up after writers that were killed, and syncs the new name. */
    public static void writeDurably(Path path, Contents contents) throws IOException {
        Path directory = target(path).resolveSibling(".");
        try (DirectoryStream<Path> temporaries = Files.newDirectoryStream(directory, TEMPORARY_PREFIX + "*")) {
            for (Path temporary : temporaries) {
                if (isAbandoned(temporary)) {
                    Files.deleteIfExists(temporary);
                }
            }
        }
        write(path, contents);
        try (FileChannel channel = FileChannel.open(directory, READ)) {
            channel.force(true);
        }
    }

    private static boolean isAbandoned(Path temporary) {
        String[] parts = temporary.getFileName().toString().split("-", -1);
        return parts.length == 3
                && parts[1].matches("[0-9]{1,10}")
                && Files.isWritable(temporary)
                && ProcessHandle.of(Long.parseLong(parts[1])).isEmpty();
    }

    /** The file that a name leads to through any links, which need not exist but must not be protected. */
    static Path target(Path path) throws IOException {
        Path target = path.toAbsolutePath();
        for (int links = 0; Files.isSymbolicLink(target); links++) {
            if (links == MOST_LINKS) {
                throw new FileSystemException(path.toString(), null, "its links form a circle");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        if (Files.exists(target) && !Files.isWritable(target)) {
            throw new AccessDeniedException(path.toString());
        }
        return target;
    }

    static Path temporaryBeside(Path target) {
        return target.resolveSibling(TEMPORARY_PREFIX + ProcessHandle.current().pid() + "-"
                + Long.toHexString(ThreadLocalRandom.current().nextLong()));
    }
}
