;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: streams string-streams -*-
;;; Formatting with Lisp's own control structure (section 21.6.2), and new directives for FORMAT.

(si:public)

(defmacro format:defformat (name (kind) lambda-list &body body)
  "Defines a directive. KIND is :NO-ARG (parameters), :ONE-ARG (arg parameters) or :MULTI-ARG (args parameters)."
  `(define-format-directive ',name ',kind #'(named-lambda ,name ,lambda-list ,@body)))

(defun define-format-directive (name kind function)
  (let* ((symbol (intern (string-upcase name) (symbol-package 'format:colon-flag)))
         (kinds '((:no-arg . format:format-ctl-no-arg)
                  (:one-arg . format:format-ctl-one-arg)
                  (:multi-arg . format:format-ctl-multi-arg)))
         (property (or (cdr (assq (keyword-named kind) kinds))
                       (ferror nil "~S is not :NO-ARG, :ONE-ARG or :MULTI-ARG" kind))))
    (dolist (entry kinds) (remprop symbol (cdr entry)))
    (putprop symbol function property)
    name))

(defun format:print-list (destination element-format list
                          &optional (separator ", ") (start-line "   ") (tilde-brace-options ""))
  "Prints the elements of a list with separators, starting a new line rather than splitting one."
  ;; The iteration is always over the whole list, so that ~^ can tell which element is the last.
  (format destination
          (format nil "~~{~~<~~%~A~~~D:;~:[~A~;~~1{~A~~:}~]~~>~~^~A~~}"
                  start-line (string-length separator)
                  (string-search-char #/: tilde-brace-options) element-format separator)
          (if (string-search-char #/@ tilde-brace-options) (list list) list)))

(defun output-forms (items)
  (mapcar #'(lambda (item) (if (stringp item) `(princ ,item) item)) items))

(defmacro format:output (stream &body items)
  "Prints constant strings and evaluates other forms, with STANDARD-OUTPUT a stream, itself for t, or for nil a string."
  (cond ((null stream) `(with-output-to-string (standard-output) ,@(output-forms items)))
        ((eq stream t) `(progn ,@(output-forms items) nil))
        (t `(let ((standard-output ,stream)) ,@(output-forms items) nil))))

(defmacro format:outfmt (&body items)
  "Like FORMAT:OUTPUT, but returns a control argument that makes FORMAT print the output."
  `(list (format:output nil ,@items)))

(defun output-check-options (options &rest others)
  (check-option-list options (append others '(:padchar :minpad :tab-period))))

(defun output-justify (strings minwidth options)
  (justify-strings strings
                   (or minwidth 0)
                   (option-value options ':tab-period 1)
                   (option-value options ':minpad 0)
                   (option-value options ':padchar #\space)))

(defun output-padded (text minwidth options right-p)
  (princ (output-justify (if right-p (list "" text) (list text "")) minwidth options)))

(defun output-text (text minwidth options)
  (output-check-options options ':right-justify)
  (output-padded text minwidth options (option-value options ':right-justify nil)))

(defun output-number-text (number radix options)
  (selectq (if (symbolp radix) (keyword-named radix) radix)
    (:roman (format nil "~@R" number))
    (:english (format nil "~R" number))
    (:ordinal (format nil "~:R" number))
    (otherwise (format nil (format nil "~~V~:[~;:~]~:[~;@~]R"
                                   (option-value options ':commas nil) (option-value options ':signed nil))
                       radix number))))

(defun format:onum (number &optional radix minwidth &rest options)
  "Prints an integer in a radix, or in :ROMAN, :ENGLISH or :ORDINAL, and returns it."
  (output-check-options options ':signed ':commas)
  (output-padded (output-number-text number (or radix 10) options) minwidth options t)
  number)

(defun format:ofloat (number &optional n-digits force-exponential-notation minwidth &rest options)
  "Prints a number in floating point, to some number of digits, and returns it."
  (output-check-options options)
  (output-padded (format nil (if force-exponential-notation "~VE" "~VF") n-digits number) minwidth options t)
  number)

(defun format:ostring (string &optional minwidth &rest options)
  "Prints an object as PRINC does, padded to a width."
  (output-text (format nil "~A" string) minwidth options)
  string)

(defun format:oprint (object &optional minwidth &rest options)
  "Prints an object as PRIN1 does, padded to a width."
  (output-text (format nil "~S" object) minwidth options)
  object)

(defun format:ochar (character &optional style top-explain minwidth &rest options)
  "Prints a keyboard character in the style :READ, :EDITOR or :SAIL, padded to a width."
  (output-text (character-text character style top-explain) minwidth options)
  character)

(defun output-position (unit)
  "The cursor's two coordinates, or nil if the stream cannot tell."
  (and (stream-handles-p standard-output ':read-cursorpos)
       (funcall standard-output ':read-cursorpos unit)))

(defun format:tab (mincol &rest options)
  "Pads until the cursor reaches a column."
  (output-check-options options ':terpri ':unit)
  (let* ((unit (keyword-named (option-value options ':unit ':character)))
         (position (output-position unit))
         (minpad (option-value options ':minpad 0))
         (period (max 1 (option-value options ':tab-period 1))))
    (when (and position (> (+ position minpad) mincol) (option-value options ':terpri nil))
      (terpri)
      (setq position 0 minpad 0))
    (let ((distance (if position
                        (+ (- mincol position) (* period (// (+ (max 0 (- (+ position minpad) mincol)) period -1) period)))
                      (max minpad 2))))
      (if (and position (eq unit ':pixel))
          (multiple-value-bind (x y) (output-position unit)
            (funcall standard-output ':set-cursorpos (+ x distance) y unit))
        (dotimes (i distance) (tyo (character (option-value options ':padchar #\space)))))
      nil)))

(defun output-pad (minwidth options strings)
  (output-check-options options)
  (princ (output-justify strings minwidth options))
  nil)

(defmacro format:pad ((minwidth &rest options) &body items)
  "Prints the output of each form, with padding between them to fill a width."
  `(output-pad ,minwidth (list ,@options) (list ,@(mapcar #'(lambda (item) `(format:output nil ,item)) items))))

(defun format:plural (number singular &optional plural)
  "Prints the singular of a word if a number is one, and otherwise its plural."
  (princ (cond ((eq number 1) singular)
               (plural)
               (t (string-pluralize singular))))
  nil)

(defun output-break-line-p (linel text)
  (let ((column (output-position ':character)))
    (and column (> (+ column (or (string-search-char #\return text) (string-length text))) linel))))

(defmacro format:breakline (linel print-if-terpri &body print-always)
  "Prints some output, first starting a new line if it would not end by a given column."
  (let ((width (gensym)) (text (gensym)))
    `(let ((,width ,linel) (,text (format:output nil ,@print-always)))
       (if (output-break-line-p ,width ,text) (format:output t (terpri) ,print-if-terpri))
       (princ ,text)
       nil)))
