;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: loop streams string-streams grinder -*-
;;; The later edition's names for the standard streams, and its functions for input and output.

(si:public *standard-input* *standard-output* *error-output* *query-io* *terminal-io* *trace-output*
           debug-io *debug-io* *readtable* *print-base* *read-base* *print-level* *print-length*
           streamp input-stream-p output-stream-p make-synonym-stream make-two-way-stream make-echo-stream
           make-concatenated-stream make-string-input-stream make-string-output-stream get-output-stream-string
           read-line read-char read-char-no-hang peek-char unread-char read-byte read-delimited-list
           readline-trim readline-or-nil listen clear-input
           write-char write-byte write-string write-line fresh-line force-output finish-output clear-output
           prin1-to-string princ-to-string pprint)

(defvar debug-io query-io "The stream for debugging dialogues.")

(dolist (names '((*standard-input* standard-input) (*standard-output* standard-output) (*error-output* error-output)
                 (*query-io* query-io) (*terminal-io* terminal-io) (*trace-output* trace-output) (*debug-io* debug-io)
                 (*readtable* readtable) (*print-base* base) (*read-base* ibase)
                 (*print-level* prinlevel) (*print-length* prinlength)))
  (declare-special (car names) (format nil "Another name for the variable ~A." (cadr names)))
  (forward-value-cell (car names) (cadr names)))

;;; Kinds of stream

(defun streamp (object)
  "True of an object that takes the messages of a stream."
  (and (io-stream-p object) (offers-stream-operation-p object '(:tyi :tyo))))

(defun offers-stream-operation-p (object operations)
  (let ((eh:condition-handlers nil) (errset nil))
    (car (errset (loop for operation in operations thereis (stream-handles-p object operation)) nil))))

(defun input-stream-p (stream)
  "True of a stream that can be read."
  (stream-handles-p stream ':tyi))

(defun output-stream-p (stream)
  "True of a stream that can be written."
  (stream-handles-p stream ':tyo))

(defun make-synonym-stream (symbol)
  "A stream that passes every message to the value of a variable."
  (make-syn-stream symbol))

(defun null-stream (operation &optional arg1 &rest rest)
  "A stream that is always at its end, and that discards its output."
  (selectq operation
    (:tyi (and arg1 (ferror ':end-of-file "End of file: ~A" arg1)))
    ((:untyi :tyo :string-out :line-out :fresh-line) nil)
    (:which-operations '(:tyi :untyi :tyo :string-out :line-out :fresh-line))
    (otherwise (stream-default-handler 'null-stream operation arg1 rest))))

(putprop 'null-stream t 'io-stream-p)

(defvar *input-side*)
(defvar *output-side*)
(defvar *echo* nil "Nil, :NEXT if the next character read is to be echoed, or :DONE if it was put back.")

(defun two-way-stream (operation &optional arg1 &rest rest)
  (selectq operation
    (:tyi (let ((char (funcall *input-side* ':tyi arg1)))
            (if (and char (eq *echo* ':next)) (funcall *output-side* ':tyo char))
            (if *echo* (setq *echo* ':next))
            char))
    (:untyi (if *echo* (setq *echo* ':done))
            (funcall *input-side* ':untyi arg1))
    ((:listen :clear-input) (funcall *input-side* operation))
    ((:fresh-line :force-output :finish :clear-output) (funcall *output-side* operation))
    ((:tyo :string-out) (lexpr-funcall *output-side* operation arg1 rest))
    (:which-operations '(:tyi :untyi :listen :clear-input :tyo :string-out :fresh-line :force-output :finish))
    (otherwise (stream-default-handler 'two-way-stream operation arg1 rest))))

(defun joined-stream (*input-side* *output-side* *echo*)
  (closure '(*input-side* *output-side* *echo*) 'two-way-stream))

(defun make-two-way-stream (input output)
  "A stream that reads from one stream and writes to another."
  (joined-stream input output nil))

(defun make-echo-stream (input output)
  "A two-way stream that also writes all that it reads."
  (joined-stream input output ':next))

(defun concatenated-stream (operation &optional arg1 &rest rest)
  (selectq operation
    (:tyi (loop while *input-side*
                thereis (funcall (car *input-side*) ':tyi)
                do (pop *input-side*)
                finally (return (null-stream ':tyi arg1))))
    (:untyi (funcall (car *input-side*) ':untyi arg1))
    (:which-operations '(:tyi :untyi))
    (otherwise (stream-default-handler 'concatenated-stream operation arg1 rest))))

(defun make-concatenated-stream (&rest streams)
  "A stream that reads each of some others to its end."
  (let ((*input-side* (copylist streams)))
    (closure '(*input-side*) 'concatenated-stream)))

;;; These string streams are wholly in the heap, since nothing says when they are finished with.

(defun lasting-string-input-stream (operation &optional arg1 &rest rest)
  (selectq operation
    (:tyi (if (< *target-index* (string-length *target-string*))
              (prog1 (aref *target-string* *target-index*) (setq *target-index* (1+ *target-index*)))
            (null-stream ':tyi arg1)))
    (:untyi (setq *target-index* (1- *target-index*)))
    (:which-operations '(:tyi :untyi))
    (otherwise (stream-default-handler 'lasting-string-input-stream operation arg1 rest))))

(defun make-string-input-stream (string &optional (start 0) end)
  "A stream that reads part of a string."
  (let ((*target-string* (substring string start end)) (*target-index* 0))
    (closure '(*target-string* *target-index*) 'lasting-string-input-stream)))

(defun make-string-output-stream ()
  "A stream that keeps its output for GET-OUTPUT-STREAM-STRING."
  (make-target-string-stream (make-array 16 ':type 'art-unicode-string ':leader-list '(0)) nil))

(defun get-output-stream-string (stream)
  "What has been written to a string output stream since the last call."
  (let ((string (symeval-in-closure stream '*target-string*)))
    (prog1 (format nil "~A" string) (store-array-leader 0 string 0))))

;;; Input

(defun input-or-end (input eof-error-p eof-value)
  (cond (input)
        (eof-error-p (ferror ':end-of-file "The end of the input has been reached"))
        (t eof-value)))

(defun read-line (&optional stream (eof-error-p t) eof-value recursive-p)
  "Reads a line. The second value is true if the end of the input, and not a Return, ended it."
  recursive-p
  (multiple-value-bind (line end-p) (stream-line-in (designated-stream stream standard-input) nil)
    (values (input-or-end (and (not (and end-p (zerop (string-length line)))) line) eof-error-p eof-value) end-p)))

(defun read-char (&optional stream (eof-error-p t) eof-value recursive-p)
  "Reads one character."
  recursive-p
  (input-or-end (funcall (designated-stream stream standard-input) ':tyi) eof-error-p eof-value))

(defun read-byte (stream &optional (eof-error-p t) eof-value)
  "Reads one byte."
  (read-char stream eof-error-p eof-value))

(defun read-char-no-hang (&optional stream (eof-error-p t) eof-value recursive-p)
  "Reads one character, or returns nil if that would mean waiting for the user."
  (let ((stream (designated-stream stream standard-input)))
    (and (or (not (stream-handles-p stream ':rubout-handler)) (funcall stream ':listen))
         (read-char stream eof-error-p eof-value recursive-p))))

(defun peek-char (&optional peek-type stream (eof-error-p t) eof-value recursive-p)
  "Like TYIPEEK, with the later edition's treatment of the end of the input."
  recursive-p
  (input-or-end (tyipeek peek-type (designated-stream stream standard-input) nil) eof-error-p eof-value))

(defun unread-char (char &optional stream)
  "Puts back the character that was read last."
  (funcall (designated-stream stream standard-input) ':untyi char)
  nil)

(defun read-delimited-list (char &optional stream recursive-p)
  "Reads objects up to a character, which must be one that ends a symbol."
  recursive-p
  (let ((stream (designated-stream stream standard-input)))
    (loop until (= (peek-char t stream) char)
          collect (read stream)
          finally (funcall stream ':tyi))))

(defun readline-trim (&optional stream (eof-option 'no-eof-option))
  "Reads a line, and returns it without the blanks at its ends."
  (let ((line (readline (designated-stream stream standard-input) nil)))
    (if line (string-trim '(#\space #\tab) line) (input-or-end nil (eq eof-option 'no-eof-option) eof-option))))

(defun readline-or-nil (&optional stream (eof-option 'no-eof-option))
  "Like READLINE-TRIM, but returns nil for a blank line."
  (let ((line (readline-trim stream eof-option)))
    (and (not (equal line "")) line)))

(defun listen (&optional stream)
  "True if a character can be read without waiting."
  (not (null (funcall (designated-stream stream standard-input) ':listen))))

(defun clear-input (&optional stream)
  "Discards what has been typed ahead."
  (funcall (designated-stream stream standard-input) ':clear-input)
  nil)

;;; Output

(defun write-char (char &optional stream)
  "Writes one character."
  (tyo char stream))

(defun write-byte (byte stream)
  "Writes one byte."
  (tyo byte stream))

(defun write-string (string &optional stream &rest options)
  "Writes a string, or the part of it from :START to :END."
  (check-option-list options '(:start :end))
  (princ (if options (substring string (option-value options ':start 0) (option-value options ':end nil)) string)
         stream)
  string)

(defun write-line (string &optional stream &rest options)
  "Like WRITE-STRING, and then ends the line."
  (prog1 (lexpr-funcall #'write-string string stream options) (terpri stream)))

(defun fresh-line (&optional stream)
  "Ends the line unless it is empty, and says whether it did."
  (let* ((stream (designated-stream stream standard-output))
         (column (cdr (cursorpos-read stream))))
    (funcall stream ':fresh-line)
    (neq column 0)))

(defun force-output (&optional stream)
  "Sends on any output that is being held."
  (funcall (designated-stream stream standard-output) ':force-output)
  nil)

(defun finish-output (&optional stream)
  "Like FORCE-OUTPUT, and waits until the output has arrived."
  (force-output stream)
  (funcall (designated-stream stream standard-output) ':finish)
  nil)

(defun clear-output (&optional stream)
  "Discards output that is being held, if the stream can."
  (funcall (designated-stream stream standard-output) ':clear-output)
  nil)

(defun prin1-to-string (object)
  "What PRIN1 would print."
  (format nil "~S" object))

(defun princ-to-string (object)
  "What PRINC would print."
  (format nil "~A" object))

(defun pprint (object &optional stream)
  "Prints an object on a new line, with indentation."
  (terpri stream)
  (grind-top-level object nil stream nil 'displaced nil)
  (values))

(defmacro printing-random-object ((object stream &rest options) &body body)
  "Puts what a body prints between #< and >, after the object's type with :TYPEP and before its address unless :NO-POINTER."
  (let ((value (gensym)) (output (gensym)) (keys (mapcar #'keyword-named options)))
    `(let ((,value ,object) (,output ,stream))
       ,(if (or (memq ':typep keys) (memq ':type keys))
            `(format ,output "#<~S~:[~; ~]" (typep ,value) ,(not (null body)))
          `(princ "#<" ,output))
       ,@body
       ,(if (memq ':no-pointer keys) `(princ ">" ,output) `(format ,output " ~O>" (%pointer ,value)))
       ,value)))
