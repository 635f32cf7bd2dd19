;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: maclisp-files maclisp-data -*-
;;; Maclisp's input and output. A file object is a stream, and t is the terminal. Output with
;;; no destination goes to the terminal unless ^W is true, and to OUTFILES if ^R is; input
;;; comes from INFILE if ^Q is.

(define-maclisp-variables
  (^q nil "If true, input comes from INFILE.")
  (^r nil "If true, output goes to OUTFILES too.")
  (^w nil "If true, output does not go to the terminal.")
  (infile t "The file that is read while ^Q is true.")
  (instack nil "The files that INPUSH has interrupted.")
  (outfiles nil "The files that are written while ^R is true.")
  (msgfiles '(t) "Where messages go.")
  (uread nil "The file that UREAD opened.")
  (uwrite nil "The file that UWRITE opened.")
  (tyi t "The terminal, for input.")
  (tyo t "The terminal, for output.")
  (linel 80 "The length of a line.")
  (pagel 24 "The number of lines on a page."))

(defun file-object-p (object)
  (and (or (closurep object) (instancep object)) (io-stream-p object)))

;;; Output

(defun output-streams (destination)
  (cond ((null destination) (append (and maclisp:^r maclisp:outfiles) (and (not maclisp:^w) (list standard-output))))
        ((eq destination t) (list standard-output))
        ((listp destination) (mapcan #'(lambda (each) (copylist (output-streams each))) destination))
        (t (list destination))))

(defun write-to-all (function object destination)
  (dolist (stream (output-streams destination) t)
    (funcall function object stream)))

(defvar *after-return-p* nil "True just after TYO has written a carriage return, which has done a line feed's work too.")

(define-in-dialect "MACLISP"
  (defun print (object &optional files) "A new line, PRIN1 and a space." (write-to-all #'print object files))
  (defun prin1 (object &optional files) "Prints an object so that it can be read." (write-to-all #'prin1 object files))
  (defun princ (object &optional files) "Prints an object with no quoting." (write-to-all #'princ object files))
  (defun terpri (&optional files) "Starts a new line." (write-to-all #'tyo #\return files) nil)

  (defun tyo (code &optional files)
    "Writes an ASCII character."
    (unless (and (eq code 10) *after-return-p*) (write-to-all #'tyo (machine-code code) files))
    (setq *after-return-p* (eq code 13))
    t)

  (defun charpos (&optional file)
    "The column that output has reached."
    (let ((stream (car (output-streams (or file t)))))
      (or (values (send-if-handles stream ':read-cursorpos ':character)) 0)))

  (defun linel (&optional ignore length)
    "The length of a line, after setting it if one is given."
    (setq maclisp:linel (or length maclisp:linel)))

  (defun pagel (&optional ignore length)
    "The length of a page, after setting it if one is given."
    (setq maclisp:pagel (or length maclisp:pagel)))

  (defun endpagefn (&optional ignore function)
    "Accepts a function for the end of a page. The host's terminal scrolls, so it is never called."
    function)

  (defun sprinter (object) "Prints an object with indentation." (grind-top-level object) t)

  (defun ioc (&quote letters)
    "Acts as if control characters were typed: Q, R and W set the switches of those names, and S, T and V clear them."
    (dolist (code (exploden letters) t)
      (let ((place (string-search-char code "QRWSTV")))
        (if place (set (nth (\ place 3) '(maclisp:^q maclisp:^r maclisp:^w)) (< place 3))))))

  (defun force-output (&optional file)
    "Sends on what has been written."
    (dolist (stream (output-streams file) t) (send-if-handles stream ':force-output))))

(define-dialect-synonyms "MACLISP" (+tyo maclisp:tyo) (sprin1 maclisp:sprinter))

;;; Input

(defun pop-input ()
  (setq maclisp:infile (or (pop maclisp:instack) t))
  (if (eq maclisp:infile t) (setq maclisp:^q nil)))

(defun read-from-source (function arguments)
  "The arguments are a file and a value for its end, in either order. The end of INFILE sends input back to where it was."
  (let* ((file (car (some arguments #'(lambda (argument) (or (eq argument t) (file-object-p argument))))))
         (eof (remq file arguments 1)))
    (cond ((or file (not maclisp:^q) (eq maclisp:infile t))
           (lexpr-funcall function (if (memq file '(nil t)) standard-input file) (if file eof arguments)))
          (t (let* ((end (list nil)) (result (funcall function maclisp:infile end)))
               (cond ((and result (neq result end)) result)
                     ((and (null result) (eq function #'read)) nil)
                     (t (pop-input) (if arguments (car arguments) (read-from-source function nil)))))))))

(defun read-code (function stream eof)
  (let ((code (if eof (funcall function stream (car eof)) (funcall function stream))))
    (if (or (null code) (and eof (eq code (car eof)))) (car eof) (ascii-code code))))

(define-in-dialect "MACLISP"
  (defun read (&rest file-and-eof) "Reads an object." (read-from-source #'read file-and-eof))
  (defun readch (&rest file-and-eof) "Reads a character, as a symbol." (read-from-source #'readch file-and-eof))

  (defun readline (&rest file-and-eof)
    "Reads a line, as a symbol."
    (let ((line (read-from-source #'readline file-and-eof)))
      (if (and (stringp line) (not (memq line file-and-eof))) (make-symbol line) line)))

  (defun tyi (&rest file-and-eof)
    "Reads the code of a character."
    (read-from-source #'(lambda (stream &rest eof) (read-code #'tyi stream eof)) file-and-eof))

  (defun tyipeek (&optional kind &rest file-and-eof)
    "The code of the next character, of the next that starts an object, or of the next of one kind; it stays unread."
    (read-from-source #'(lambda (stream &rest eof)
                          (read-code #'(lambda (&rest rest) (lexpr-funcall #'tyipeek (machine-code kind) rest)) stream eof))
                      file-and-eof))

  (defun listen (&optional file)
    "One if a character is waiting, and otherwise zero."
    (if (send-if-handles (if (memq file '(nil t)) standard-input file) ':listen) 1 0))

  (defun clear-input (&optional file)
    "Discards what has been typed ahead."
    (send-if-handles (if (memq file '(nil t)) standard-input file) ':clear-input)
    t)

  (defun inpush (file)
    "Makes a file INFILE, until its end; with a negative number, goes back so many files."
    (if (fixp file)
        (dotimes (ignored (- file)) (pop-input))
      (setq maclisp:instack (cons maclisp:infile maclisp:instack) maclisp:infile file))
    maclisp:infile))

;;; Files

(defun open-maclisp-file (file modes)
  (let* ((modes (mapcar #'keyword-named (if (listp modes) modes (and modes (list modes)))))
         (append-p (memq ':append modes))
         (output-p (or append-p (memq ':out modes) (memq ':print modes))))
    (cond ((memq ':tty modes) (if output-p standard-output standard-input))
          (t (open (cond ((not output-p) (existing-maclisp-file file))
                         ((and append-p (find-maclisp-file file)))
                         (t (new-maclisp-file file)))
                   ':direction (if output-p ':output ':input)
                   ':characters (not (memq ':fixnum modes))
                   ':if-does-not-exist (if output-p ':create ':error)
                   ':if-exists (if append-p ':append ':supersede))))))

(define-in-dialect "MACLISP"
  (defun open (file &optional modes) "Opens a file, in a mode such as IN, OUT or APPEND." (open-maclisp-file file modes))
  (defun close (file) "Closes a file." (if (memq file *open-files*) (close file)) t)
  (defun filep (object) "True of a file that has been opened." (not (null (file-object-p object))))
  (defun lengthf (file) "The length of an open file." (funcall file ':length))

  (defun filepos (file &optional position)
    "The position in an open file, after going to one if it is given."
    (if position (funcall file ':set-pointer (if (eq position t) (funcall file ':length) position)))
    (funcall file ':read-pointer))

  (defun uread (&quote &rest file)
    "Opens a file to be read while ^Q is true."
    (setq maclisp:uread (open-maclisp-file file nil))
    (maclisp:inpush maclisp:uread)
    (namelist-of file))

  (defun uwrite (&quote &rest unit)
    "Opens a file to be written while ^R is true. UFILE names it."
    (setq maclisp:uwrite (open-maclisp-file `(,(or unit '(* *)) lisp output) '(out)))
    (push maclisp:uwrite maclisp:outfiles)
    unit)

  (defun ufile (&quote &rest file)
    "Names and closes the file that UWRITE opened."
    (maclisp:renamef maclisp:uwrite file)
    (close maclisp:uwrite)
    (setq maclisp:outfiles (remq maclisp:uwrite maclisp:outfiles) maclisp:uwrite nil maclisp:^r nil)
    (namelist-of file)))

;; The listener's variable has the name of a function that Maclisp has its own of.
(unless (boundp 'maclisp:prin1) (forward-value-cell 'maclisp:prin1 'prin1))
