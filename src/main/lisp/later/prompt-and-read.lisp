;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: later-streams -*-
;;; Asking for a typed answer, as the later edition does.

(si:public prompt-and-read)

(defun prompt-and-read (type &optional format-string &rest format-args)
  "Asks on QUERY-IO for a :READ or :EVAL-READ form, a :NUMBER, :INTEGER, :CHARACTER, :STRING, :PATHNAME or :DATE."
  (let* ((kind (keyword-named (if (listp type) (car type) type)))
         (options (and (listp type) (cdr type)))
         (reader (get kind 'prompt-and-read-function)))
    (unless (or reader (eq kind ':fquery))
      (wrong-type type "a kind of answer for PROMPT-AND-READ"))
    (if (null reader)
        (lexpr-funcall #'fquery options format-string format-args)
      (loop do (if format-string (format query-io "~&~?" format-string format-args))
               (multiple-value-bind (answer complaint) (funcall reader options query-io)
                 (if complaint (format query-io "~&~A~%" complaint) (return answer)))))))

;;; Each kind of answer has a function of the options and the stream. A second value is a complaint.

(defmacro define-answer (kinds (options stream) &body body)
  `(dolist (kind ',kinds)
     (putprop kind #'(named-lambda ,(car kinds) (,options ,stream) ,options ,stream ,@body) 'prompt-and-read-function)))

(define-answer (:read :expression) (options stream) (values (read stream)))

(define-answer (:eval-read :eval-form :eval-sexp) (options stream) (values (eval (read stream))))

(define-answer (:character) (options stream) (tyi stream))

(define-answer (:string) (options stream) (readline stream))

(define-answer (:string-trim) (options stream) (readline-trim stream))

(define-answer (:string-or-nil) (options stream) (readline-or-nil stream))

(define-answer (:delimited-string) (options stream)
  (let ((delimiters (option-value options ':delimiter #\end)))
    (with-output-to-string (text)
      (loop for char = (tyi stream nil)
            until (or (null char) (if (listp delimiters) (memq char delimiters) (eq char delimiters)))
            do (tyo char text)))))

(defun read-number-answer (options stream test description)
  (let* ((line (readline-or-nil stream))
         (ibase (option-value options ':input-radix (option-value options ':base ibase)))
         (number (and line (not (string-search-set "#() " line)) (car (errset (read-from-string line) nil)))))
    (cond ((funcall test number) number)
          ((and (null line) (option-value options ':or-nil nil)) nil)
          (t (values nil (format nil "Please type ~A." description))))))

(define-answer (:number) (options stream) (read-number-answer options stream #'numberp "a number"))

(define-answer (:integer) (options stream) (read-number-answer options stream #'fixp "an integer"))

(defun pathname-answer (line options)
  (fs:merge-pathname-defaults line (option-value options ':defaults nil) ':unspecific
                              (option-value options ':version ':newest)))

(define-answer (:pathname) (options stream) (pathname-answer (readline-trim stream) options))

(define-answer (:pathname-or-nil) (options stream)
  (let ((line (readline-or-nil stream)))
    (and line (pathname-answer line options))))

(define-answer (:date) (options stream)
  (let* ((line (readline-trim stream))
         (time (car (errset (time:parse-universal-time line 0 nil (not (option-value options ':past-p nil))) nil))))
    (cond ((fixp time) time)
          ((and (equal line "never") (option-value options ':never-p nil)) nil)
          (t (values nil "Please type a date.")))))
