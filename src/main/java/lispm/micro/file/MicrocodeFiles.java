package lispm.micro.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.TreeMap;
import lispm.micro.MicrocodeException;
import lispm.micro.link.Image;
import lispm.micro.link.Linker;

/** The four files of a microcode, on the host's disk. */
public final class MicrocodeFiles {
    private static final String UNFINISHED = ".new";

    private MicrocodeFiles() {}

    /** The stem is their name without a type. No old file is replaced until all the new ones are written. */
    public static void write(Linker linker, String stem) {
        Image image = linker.image();
        Map<String, byte[]> files = new TreeMap<>(Map.of(
                stem + ".mic", MicFile.write(image),
                stem + ".sym", SymbolFiles.sym(image, linker.symbols()).getBytes(UTF_8),
                stem + ".err", SymbolFiles.err(image, linker.symbols()).getBytes(UTF_8),
                stem + ".log", linker.reports().log().getBytes(UTF_8)));
        try {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                Files.write(Path.of(file.getKey() + UNFINISHED), file.getValue());
            }
            for (String name : files.keySet()) {
                Files.move(Path.of(name + UNFINISHED), Path.of(name), StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException failure) {
            throw new MicrocodeException("The files of " + stem + " cannot be written: " + reason(failure));
        }
    }

    public static Image read(String name) {
        try {
            return MicFile.read(Files.readAllBytes(Path.of(name)));
        } catch (IOException failure) {
            throw new MicrocodeException(name + " cannot be read: " + reason(failure));
        } catch (MicrocodeException fault) {
            throw fault.in(name);
        }
    }

    private static String reason(IOException failure) {
        return switch (failure) {
            case NoSuchFileException _ -> "there is no such file or directory";
            case AccessDeniedException _ -> "permission is denied";
            default -> String.valueOf(failure.getMessage());
        };
    }
}
