;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: control -*-
;;; The two crossings between Lisp's names for files and the host's. Every file operation
;;; takes its arguments through the first and returns its results through the second.

(si:public)

(defun host-file-name (file)
  "The host's name, as a string, for a file given by a pathname or its text."
  (if (or (stringp file) (and file (symbolp file)))
      (string file)
    (ferror ':wrong-type-argument "~S is not the name of a file" file)))

(defun host-name-to-pathname (name)
  "The pathname for one of the host's names."
  name)
