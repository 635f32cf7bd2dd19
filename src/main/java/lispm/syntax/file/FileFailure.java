package lispm.syntax.file;

import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.attribute.UserPrincipalNotFoundException;
import lispm.data.Strings;
import lispm.memory.LispError;
import lispm.syntax.CharacterSet;

/**
 * Why the host refused a file operation.
 *
 * @param condition the name of a keyword
 * @param message host text
 */
public record FileFailure(String condition, String message) {
    /** The action completes "cannot be", as in "read". */
    public static FileFailure of(String name, String action, Exception cause) {
        String reason = switch (cause) {
            case NoSuchFileException _ -> "there is no such file or directory";
            case AccessDeniedException _ -> "permission is denied";
            case FileAlreadyExistsException existing -> existing.getFile() + " already exists";
            case DirectoryNotEmptyException _ -> "the directory is not empty";
            case NotDirectoryException other -> other.getFile() + " is not a directory";
            case UserPrincipalNotFoundException _ -> "there is no such user";
            case FileSystemException other -> other.getReason();
            case InvalidPathException _ -> "the host does not allow that name";
            default -> cause.getMessage();
        };
        return new FileFailure(
                cause instanceof NoSuchFileException ? "FILE-NOT-FOUND" : "FILE-ERROR",
                "The file " + name + " cannot be " + action + ": " + reason);
    }

    public long text() {
        return Strings.make(CharacterSet.fromHost(message));
    }

    public LispError error() {
        return LispError.named(condition, LispError.Recovery.NONE, "~A", text());
    }
}
