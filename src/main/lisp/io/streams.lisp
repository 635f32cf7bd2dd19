;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: control setf -*-
;;; Streams (section 21.5): the default handler, the operations of host streams that call
;;; Lisp or move a cursor, and streams made out of other streams.

(si:public stream-default-handler make-broadcast-stream stream-copy-until-eof beep cursorpos
           %%ch-char %%ch-font %%kbd-char %%kbd-control %%kbd-meta %%kbd-super %%kbd-hyper
           %%kbd-control-meta %%kbd-mouse %%kbd-mouse-button %%kbd-mouse-n-clicks)

(defconst %%ch-char #o0010 "The code of a character in a string.")
(defconst %%ch-font #o1010 "The font number of a character in a string.")
(defconst %%kbd-char #o0010 "The code of a keyboard character.")
(defconst %%kbd-control #o1001 "The Control bit of a keyboard character.")
(defconst %%kbd-meta #o1101 "The Meta bit of a keyboard character.")
(defconst %%kbd-super #o1201 "The Super bit of a keyboard character.")
(defconst %%kbd-hyper #o1301 "The Hyper bit of a keyboard character.")
(defconst %%kbd-control-meta #o1004 "All four shift bits of a keyboard character.")
(defconst %%kbd-mouse #o1701 "The bit that makes a keyboard character a mouse click.")
(defconst %%kbd-mouse-button #o0003 "Which button was clicked, counting from the left.")
(defconst %%kbd-mouse-n-clicks #o0303 "One less than the number of clicks.")

(defvar eh:error-handler-io nil "If it is not nil, the stream that the error handler uses.")

(defun option-value (options name default)
  "Looks in a list of alternating option names and values."
  (do ((rest options (cddr rest)))
      ((null rest) default)
    (if (name-is (car rest) name) (return (cadr rest)))))

(defun check-option-list (options names)
  (do ((rest options (cddr rest)))
      ((null rest))
    (cond ((not (and (symbolp (car rest)) (memq (keyword-named (car rest)) names)))
           (ferror nil "~S is not one of the options ~{~S~^, ~}" (car rest) names))
          ((null (cdr rest)) (ferror nil "The option ~S has no value after it" (car rest))))))

(defun stream-handles-p (stream operation)
  (let ((operations (funcall stream ':which-operations)))
    (and (listp operations)
         (dolist (handled operations)
           (if (name-is handled operation) (return t))))))

(defun stream-string-out (stream string start end)
  (let ((string (string string)))
    (do ((index (or start 0) (1+ index))
         (end (or end (array-active-length string))))
        ((>= index end))
      (funcall stream ':tyo (aref string index)))))

(defun stream-string-in (stream eof string start end)
  "Returns the index after the last character stored, and whether the input ended first."
  (do ((index (or start 0) (1+ index))
       (end (or end (array-length string))))
      (nil)
    (let ((char (and (< index end) (funcall stream ':tyi eof))))
      (cond (char (aset char string index))
            (t (if (array-has-leader-p string) (store-array-leader index string 0))
               (return index (< index end)))))))

(defun stream-default-handler (stream operation arg1 rest)
  "Performs an operation for a stream that lacks it, by way of :TYI, :UNTYI and :TYO."
  (selectq (keyword-named operation)
    (:string-out (stream-string-out stream arg1 (car rest) (cadr rest)))
    (:line-out (lexpr-funcall stream ':string-out arg1 rest)
               (funcall stream ':tyo #\return))
    (:fresh-line (funcall stream ':tyo #\return))
    (:line-in (stream-line-in stream arg1))
    (:string-in (stream-string-in stream arg1 (car rest) (cadr rest) (caddr rest)))
    (:characters t)
    (:direction (cond ((not (stream-handles-p stream ':tyi)) ':output)
                      ((stream-handles-p stream ':tyo) ':bidirectional)
                      (t ':input)))
    ((:listen :tyipeek)
     (let ((char (funcall stream ':tyi nil)))
       (if char (funcall stream ':untyi char))
       char))
    ((:clear-input :clear-output :force-output :finish :close) nil)
    (:operation-handled-p (stream-handles-p stream arg1))
    (:send-if-handles (and (stream-handles-p stream arg1) (lexpr-funcall stream arg1 rest)))
    (otherwise
     (cerror t nil ':unclaimed-message "The stream ~S does not handle the operation ~S" stream operation))))

;;; Host streams

(defun console-escape (stream sequence column)
  "Sends an ANSI control sequence, and says whether there is a screen to obey it."
  (console-control stream (string-append #\altmode "[" sequence) column))

(defun console-rubout-handler (stream options function arguments)
  "The host's terminal does the editing and echoing, which leaves the options that act on entry."
  (dolist (option options)
    (if (name-is (car option) ':prompt) (funcall (cadr option) stream nil)))
  (dolist (option options)
    (when (name-is (car option) ':initial-input)
      (funcall stream ':string-out (cadr option))
      (dolist (char (nreverse (exploden (cadr option))))
        (funcall stream ':untyi char))))
  (let ((rubout-handler t))
    (apply function arguments)))

(defun host-stream-set-column (stream column)
  (let ((distance (- column (funcall stream ':read-cursorpos))))
    (cond ((>= distance 0) (dotimes (i distance) (funcall stream ':tyo #\space)))
          ((console-escape stream (format nil "~DG" (1+ column)) column))
          (t (ferror nil "The cursor of ~S cannot move back" stream)))))

(defun host-stream-other-operation (stream operation arguments)
  (let ((key (keyword-named operation))
        (console-p (console-stream-p stream)))
    (cond ((eq key ':set-cursorpos) (host-stream-set-column stream (car arguments)))
          ((and console-p (eq key ':rubout-handler))
           (console-rubout-handler stream (car arguments) (cadr arguments) (cddr arguments)))
          ((and console-p (eq key ':beep))
           (console-control stream 7 (funcall stream ':read-cursorpos))
           nil)
          ((and console-p (eq key ':clear-screen))
           (or (and (console-escape stream "H" 0) (console-escape stream "2J" 0))
               (funcall stream ':tyo #\page)))
          (t (stream-default-handler stream operation (car arguments) (cdr arguments))))))

;;; Broadcast streams

(defvar *broadcast-streams*)

(defun broadcast-operations (streams)
  (let ((common nil))
    (dolist (operation (if streams (funcall (car streams) ':which-operations) '(:tyo)) (nreverse common))
      (if (dolist (stream (cdr streams) t)
            (or (stream-handles-p stream operation) (return nil)))
          (push operation common)))))

(defun broadcast-stream (operation &rest arguments)
  (if (name-is operation ':which-operations)
      (broadcast-operations *broadcast-streams*)
    (do ((streams *broadcast-streams* (cdr streams)))
        ((null (cdr streams)) (and streams (lexpr-funcall (car streams) operation arguments)))
      (lexpr-funcall (car streams) operation arguments))))

(defun make-broadcast-stream (&rest streams)
  "A stream that sends its output to all of some others."
  (let ((*broadcast-streams* (append streams nil)))
    (closure '(*broadcast-streams*) 'broadcast-stream)))

;;; Functions on any stream

(defun designated-stream (stream default)
  (cond ((null stream) default)
        ((eq stream t) terminal-io)
        (t stream)))

(defun stream-copy-until-eof (from-stream to-stream &optional leader-size)
  "Copies all that is left of one stream to another."
  (let ((from (designated-stream from-stream standard-input))
        (to (designated-stream to-stream standard-output)))
    (if (and (stream-handles-p from ':line-in) (stream-handles-p to ':line-out))
        (do () (nil)
          (multiple-value-bind (line end-p) (funcall from ':line-in leader-size)
            (cond ((not end-p) (funcall to ':line-out line))
                  (t (if line (funcall to ':string-out line))
                     (return nil)))))
      (do ((char (funcall from ':tyi) (funcall from ':tyi)))
          ((null char))
        (funcall to ':tyo char)))))

(defun beep (&optional beep-type (stream terminal-io))
  "Attracts the user's attention."
  (let ((stream (designated-stream stream standard-output)))
    (cond ((stream-handles-p stream ':beep) (funcall stream ':beep beep-type))
          ((stream-handles-p terminal-io ':beep) (funcall terminal-io ':beep beep-type)))
    nil))

(defun cursorpos-move (stream line column)
  (cond ((console-stream-p stream)
         (console-escape stream (format nil "~D;~DH" (1+ line) (1+ column)) column))
        ((and (stream-handles-p stream ':set-cursorpos) (stream-handles-p stream ':clear-screen))
         (funcall stream ':set-cursorpos column line ':character)
         t)))

(defun cursorpos-console-operation (stream code column)
  (selectq code
    (#/F (console-escape stream "C" (1+ column)))
    (#/B (console-escape stream "D" (if (plusp column) (1- column) 0)))
    (#/D (console-escape stream "B" column))
    (#/U (console-escape stream "A" column))
    (#/T (console-escape stream "H" 0))
    (#/Z (console-escape stream "9999;1H" 0))
    (#/C (and (console-escape stream "H" 0) (console-escape stream "2J" 0)))
    (#/E (console-escape stream "J" column))
    (#/L (console-escape stream "K" column))
    (#/K (console-escape stream "X" column))))

(defun cursorpos-window-operation (stream code line column)
  (let ((operation (cdr (assq code '((#/Z . :home-down) (#/C . :clear-screen) (#/E . :clear-eof)
                                     (#/L . :clear-eol) (#/K . :clear-char))))))
    (cond (operation (when (stream-handles-p stream operation) (funcall stream operation) t))
          (line (selectq code
                  (#/F (cursorpos-move stream line (1+ column)))
                  (#/B (and (plusp column) (cursorpos-move stream line (1- column))))
                  (#/D (cursorpos-move stream (1+ line) column))
                  (#/U (and (plusp line) (cursorpos-move stream (1- line) column)))
                  (#/T (cursorpos-move stream 0 0)))))))

(defun cursorpos-read (stream)
  (and (stream-handles-p stream ':read-cursorpos)
       (multiple-value-bind (column line) (funcall stream ':read-cursorpos ':character)
         (cons line column))))

(defun cursorpos-operation (stream code)
  (let ((position (cursorpos-read stream)))
    (cond ((not (memq code '(#/F #/B #/D #/U #/T #/Z #/A #/C #/E #/L #/K #/X)))
           (ferror nil "~C is not an operation of CURSORPOS" code))
          ((eq code #/A) (funcall stream ':fresh-line) t)
          ((eq code #/X) (and (cursorpos-operation stream #/B) (cursorpos-operation stream #/K)))
          ((console-stream-p stream) (cursorpos-console-operation stream code (cdr position)))
          (t (cursorpos-window-operation stream code (car position) (cdr position))))))

(defun cursorpos (&rest arguments)
  "Returns (line . column), moves to a line and column, or does a one-letter operation; a stream may come last."
  (let ((stream standard-output)
        (final (car (last arguments))))
    (when (or (eq final t)
              (and final (not (numberp final))
                   (not (and (or (symbolp final) (stringp final)) (= (flatc final) 1)))))
      (setq stream (designated-stream final nil)
            arguments (nreverse (cdr (reverse arguments)))))
    (selectq (length arguments)
      (0 (cursorpos-read stream))
      (1 (cursorpos-operation stream (char-upcase (character (car arguments)))))
      (2 (let ((position (cursorpos-read stream)))
           (and position
                (cursorpos-move stream (or (car arguments) (car position)) (or (cadr arguments) (cdr position))))))
      (otherwise (ferror nil "CURSORPOS takes at most a line, a column and a stream")))))
