;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: control setf -*-
;;; Asking the user a question (chapter 28).

(si:public fquery y-or-n-p yes-or-no-p)

(defconst format:y-or-n-p-choices '(((t "Yes.") #/y #/t #\space #\hand-up) ((nil "No.") #/n #\rubout #\hand-down))
  "The :CHOICES with which Y-OR-N-P calls FQUERY.")

(defconst format:yes-or-no-p-choices '((t "Yes") (nil "No")) "The :CHOICES with which YES-OR-NO-P calls FQUERY.")

(defun fquery-read-char (stream)
  "The console hands over whole lines, so there the line's end is no answer and what follows the answer is dropped."
  (do ((char (funcall stream ':tyi) (funcall stream ':tyi))
       (console-p (console-stream-p stream)))
      ((not (and console-p (eq char #\return)))
       (if console-p (funcall stream ':clear-input))
       char)))

(defun fquery-read-line (stream)
  (do ((line (readline stream nil) (readline stream nil)))
      ((not (and (equal line "") (console-stream-p stream)))
       (cond ((null line) nil)
             ((string-search-char #\help line) #\help)
             (t (string-trim '(#\space #\tab) line))))))

(defun fquery-matches-p (answer input)
  (if (fixp answer)
      (and (fixp input) (= (char-upcase answer) (char-upcase input)))
    (string-equal answer input)))

(defun fquery-find-choice (answer choices)
  (dolist (choice choices)
    (if (dolist (input (cdr choice)) (if (fquery-matches-p answer input) (return t)))
        (return choice))))

(defun fquery-list-choices (stream choices)
  (do ((rest choices (cdr rest)))
      ((null rest))
    (let ((input (cadar rest)))
      (if (fixp input) (format stream "~:C" (char-upcase input)) (princ input stream)))
    (princ (cond ((cddr rest) ", ") ((cdr rest) " or ") (t "")) stream)))

(defun fquery-default-help (stream choices type-function)
  type-function
  (format stream "~&Type ")
  (fquery-list-choices stream choices)
  (format stream ".~%"))

(defun fquery-ask (options format-string format-args)
  (let* ((type (option-value options ':type ':tyi))
         (reader (cond ((name-is type ':tyi) 'fquery-read-char)
                       ((name-is type ':readline) 'fquery-read-line)
                       (t (ferror nil "The type of answer ~S is neither :TYI nor :READLINE" type))))
         (choices (option-value options ':choices format:y-or-n-p-choices))
         (help (option-value options ':help-function 'fquery-default-help))
         (list-p (option-value options ':list-choices t))
         (fresh-p (option-value options ':fresh-line t)))
    (if (option-value options ':clear-input nil) (funcall query-io ':clear-input))
    (if (option-value options ':beep nil) (beep nil query-io))
    (do () (nil)
      (if fresh-p (funcall query-io ':fresh-line))
      (if format-string (lexpr-funcall #'format query-io format-string format-args))
      (when list-p
        (princ "(" query-io)
        (fquery-list-choices query-io choices)
        (princ ") " query-io))
      (let* ((answer (or (funcall reader query-io)
                         (ferror ':end-of-file "The input ended before the question was answered")))
             (choice (fquery-find-choice answer choices)))
        (cond ((and choice (atom (car choice))) (return (car choice)))
              (choice (princ (cadar choice) query-io)
                      (return (caar choice)))
              ((and help (eq answer #\help)) (funcall help query-io choices reader))
              ((eq answer #\clear-screen)
               (if (stream-handles-p query-io ':clear-screen) (funcall query-io ':clear-screen)))
              (t (beep nil query-io)
                 (funcall query-io ':clear-input)
                 (setq list-p t))))
      (setq fresh-p t))))

(defun fquery-window-option (options operation default)
  (if (and (option-value options operation default) (stream-handles-p query-io operation))
      (funcall query-io operation)))

(defun fquery (options format-string &rest format-args)
  "Asks a question on QUERY-IO until the answer is one of some choices, and returns the value of that choice."
  (check-option-list options '(:type :choices :list-choices :help-function :condition :fresh-line :beep
                               :clear-input :select :make-complete))
  (multiple-value-bind (handled-p answer)
      (let ((condition (option-value options ':condition ':fquery)))
        (and condition (signal condition options format-string format-args)))
    (cond (handled-p answer)
          (t (fquery-window-option options ':select nil)
             (prog1 (fquery-ask options format-string format-args)
                    (fquery-window-option options ':make-complete t))))))

(defun ask-yes-or-no (message arguments options)
  "The manual's second argument is a stream. The later edition's are arguments for FORMAT."
  (let* ((format-p (and arguments (stringp message) (string-search-char #/~ message) (not (io-stream-p (car arguments)))))
         (query-io (if format-p query-io (designated-stream (car arguments) query-io))))
    (lexpr-funcall #'fquery (list* ':fresh-line (not (null message)) ':list-choices nil options)
                   (if format-p (cons message arguments) (list "~A" (or message ""))))))

(defun y-or-n-p (&optional message &rest stream-or-format-args)
  "Asks a question that is answered with one character, and returns t for yes."
  (ask-yes-or-no message stream-or-format-args nil))

(defun yes-or-no-p (&optional message &rest stream-or-format-args)
  "Asks a question that is answered with a line saying yes or no, and returns t for yes."
  (ask-yes-or-no message stream-or-format-args `(:type :readline :choices ,format:yes-or-no-p-choices :beep t)))
