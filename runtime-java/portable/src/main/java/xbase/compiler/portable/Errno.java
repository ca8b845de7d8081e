package xbase.compiler.portable;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.NotLinkException;

/** The failure of a system call, with WASI's number for it. */
final class Errno extends IOException {
    private static final long serialVersionUID = 1L;

    static final int DENIED = 2;
    static final int BAD_DESCRIPTOR = 8;
    static final int EXISTS = 20;
    static final int INVALID = 28;
    static final int INPUT_OUTPUT = 29;
    static final int IS_FOLDER = 31;
    static final int NO_SUCH_FILE = 44;
    static final int NOT_IMPLEMENTED = 52;
    static final int NOT_A_FOLDER = 54;
    static final int NOT_EMPTY = 55;
    static final int BROKEN_PIPE = 64;

    private final int number;

    Errno(int number) {
        this.number = number;
    }

    static int of(IOException failure) {
        if (failure instanceof Errno) return ((Errno) failure).number;
        if (failure instanceof NoSuchFileException || failure instanceof FileNotFoundException) return NO_SUCH_FILE;
        if (failure instanceof AccessDeniedException) return DENIED;
        if (failure instanceof FileAlreadyExistsException) return EXISTS;
        if (failure instanceof NotDirectoryException) return NOT_A_FOLDER;
        if (failure instanceof DirectoryNotEmptyException) return NOT_EMPTY;
        if (failure instanceof NotLinkException) return INVALID;
        return INPUT_OUTPUT;
    }
}
