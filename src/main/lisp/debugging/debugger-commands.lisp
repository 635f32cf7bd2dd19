;;; -*- Mode: Lisp; Package: EH; Base: 10; Requires: debugger -*-
;;; The debugger's commands (sections 26.2.3 and 26.2.4).

(si:public)

(defconst *frames-in-backtrace* 40 "How many frames a backtrace shows unless it is given a count.")

(defun current-frame ()
  (or *frame* (ferror nil "No function was running, so there is no frame")))

;;; Going on

(defun proceed (permanently-p)
  (let ((forms (typed-forms))
        (name (car (error-parameters)))
        (ask (and (symbolp (error-condition)) (get (error-condition) 'proceed))))
    (cond ((not (error-proceedable))
           (format t "~&There is no standard way to continue; :return, :retry or :throw may serve.~%"))
          ((and ask (null forms)) (leave ':return (funcall ask *group* *error*)))
          ((and (eq (error-condition) ':unbound-variable) (symbolp name))
           (proceed-with-cell name forms permanently-p #'boundp #'symeval #'set))
          ((and (eq (error-condition) ':undefined-function) (symbolp name))
           (proceed-with-cell name forms permanently-p #'fboundp #'fsymeval #'fset))
          ((or forms (memq (error-proceedable) '(t :new-value)))
           (leave ':return (form-value forms "Form for the value to use: ")))
          (t (leave ':return nil)))))

(defun proceed-with-cell (name forms permanently-p filled-p fetch store)
  (let ((value (if (and (null forms) (funcall filled-p name))
                   (funcall fetch name)
                 (form-value forms (format nil "Form to use for ~S: " name)))))
    (if permanently-p (funcall store name value))
    (leave ':return value)))

(defun (:property :pdl-overflow proceed) (ignore ignore)
  nil)

(defun (:property :mar-break proceed) (ignore ignore)
  (and (cddr (error-parameters)) (not (confirm "Allow the write? ")) ':inhibit))

(define-command ("c-c" "continue" "c" "resume" "proceed") "[FORM]" "Continue, with a value if the error takes one."
  (proceed nil))

(define-command ("m-c" "fix") "[FORM]" "Continue, and also set the unbound variable or define the function."
  (proceed t))

(define-command ("c-z" "abort" "a") "" "Give up, and go back to the last listener. So does Control-D."
  (leave))

(define-command (nil "quit" "q") "" "Give up, and go back to top level."
  (si:%abort t))

(define-command ("c-m-c" "restart") "" "Restart the innermost ERROR-RESTART."
  (if (error-restartable) (leave ':error-restart nil))
  (if (and *error* condition-resume-handlers)
      (invoke-resume-handler (si:plain-condition (error-condition) (list* (fifth *error*) (second *error*) nil
                                                                          (fourth *error*) (error-parameters))
                                                 t)))
  (format t "~&This error cannot be restarted.~%"))

(defun leave-frame (function arguments)
  (unless (eq *group* current-stack-group)
    (ferror nil "Only the frames of the stack group that is running can be left"))
  (replace-frame (car (current-frame)) function arguments))

(define-command ("c-r" "return" "r") "[FORM]" "Return a value from the current frame."
  (current-frame)
  (leave-frame #'values (list (form-value (typed-forms) "Form for the value to return: "))))

(define-command ("m-r" "values") "[FORM...]" "Return several values from the current frame."
  (current-frame)
  (leave-frame #'values (or (mapcar #'evaluate (typed-forms)) (ask-for-values "Form for the values to return: "))))

(define-command ("c-m-r" "retry") "" "Call the current frame's function again, as it is now defined."
  (let* ((name (si:recorded-name (cdr (current-frame))))
         (arguments (frame-call-arguments *frame*))
         (instance (frame-instance *frame*)))
    (when (confirm "Call ~S again? " (cons (frame-name *frame*) arguments))
      (cond ((and instance (memq (car name) '(:method :combined)) (= (length name) 3))
             (leave-frame instance (cons (third name) (cdr arguments))))
            ((and (not instance) (neq name 'lambda) (si:function-spec-p name) (fdefinedp name)
                  (not (and (listp name) (eq (car name) ':internal))))
             (leave-frame (si:underlying-function (si:basic-definition name)) arguments))
            (t (leave-frame (cdr *frame*) arguments))))))

(define-command ("c-t" "throw") "[TAG FORM]" "Throw a value to a tag; both are evaluated."
  (let ((forms (typed-forms)))
    (*throw (form-value forms "Form for the tag: ") (form-value (cdr forms) "Form for the value: "))))

;;; Looking

(define-command ("c-l" "error" "e") "" "Show the error and the current frame again."
  (show-error))

(define-command ("c-b" "backtrace" "b") "[N]" "Show the names of the functions on the stack."
  (current-frame)
  (show-frame-names (typed-count *frames-in-backtrace*)))

(defun show-frames (all-p)
  (current-frame)
  (multiple-value-bind (frames more-p) (some-frames (typed-count *frames-in-backtrace*) all-p)
    (mapc #'show-frame frames)
    (if more-p (format t "...~%"))))

(define-command ("m-b" "frames" "f") "[N]" "Show the frames with their arguments."
  (show-frames nil))

(define-command ("c-m-b") "[N]" "The same, with the frames of the evaluator."
  (show-frames t))

(define-command (nil "locals" "l") "" "Show the current frame's arguments, locals and special bindings."
  (show-frame-variables (current-frame)))

(define-command ("m-l" "code") "" "The same, and its macrocode."
  (show-frame-in-full (current-frame)))

(define-command ("c-a" "arglist") "" "Show the lambda list of the current frame's function."
  (format t "~&~S: ~:S~%" (frame-name (current-frame)) (arglist (cdr *frame*))))

(defun examine-variable (kind variables)
  (let* ((number (typed-count 0))
         (variable (or (nth number variables) (ferror nil "The frame has no ~A ~D" (string-downcase kind) number))))
    (show-variable kind number variable)
    (if (variable-filled-p variable) (setq * (cadr variable) + (cdr variable)))))

(define-command ("c-m-a" "arg") "[N]" "Show an argument. Set * to it, and + to its location."
  (examine-variable "Arg" (frame-arguments (current-frame))))

(define-command ("c-m-l" "local") "[N]" "Show a local variable. Set * to it, and + to its location."
  (examine-variable "Local" (frame-locals (current-frame))))

(define-command ("c-m-f" "function") "" "Show the current frame's function, and set * to it."
  (brief (setq * (cdr (current-frame))))
  (terpri))

(define-command ("c-e" "edit") "" "Edit the source of the current frame's function."
  (ed (frame-name (current-frame))))

;;; Moving

(defun frames-outside ()
  (cdr (memq (current-frame) *frames*)))

(defun frames-inside ()
  (reverse (ldiff *frames* (memq (current-frame) *frames*))))

(defun move (candidates count all-p show)
  "Goes so many frames along a list of them, or as far as there are any."
  (let ((start *frame*))
    (dolist (frame candidates)
      (if (and count (not (plusp count))) (return nil))
      (when (or all-p (interesting-frame-p frame))
        (setq *frame* frame)
        (if count (decf count))))
    (if (and count (plusp count) (eq start *frame*))
        (format t "~&There is no frame beyond this one.~%")
      (funcall show *frame*))))

(define-command ("c-n" "next" "n") "[N]" "Go to the frame that called this one."
  (move (frames-outside) (typed-count 1) nil #'show-frame))

(define-command ("c-p" "previous" "p") "[N]" "Go to the frame that this one called."
  (move (frames-inside) (typed-count 1) nil #'show-frame))

(define-command ("m-n") "[N]" "Like :next, and show the frame in full."
  (move (frames-outside) (typed-count 1) nil #'show-frame-in-full))

(define-command ("m-p") "[N]" "Like :previous, and show the frame in full."
  (move (frames-inside) (typed-count 1) nil #'show-frame-in-full))

(define-command ("c-m-n") "[N]" "Like :next, with the frames of the evaluator."
  (move (frames-outside) (typed-count 1) t #'show-frame))

(define-command ("c-m-p") "[N]" "Like :previous, with the frames of the evaluator."
  (move (frames-inside) (typed-count 1) t #'show-frame))

(define-command ("c-m-u") "" "Leave a frame of the evaluator for the nearest function that it called."
  (move (frames-inside) 1 nil #'show-frame))

(define-command ("m-<" "top") "" "Go to the innermost frame."
  (move (frames-inside) nil nil #'show-frame))

(define-command ("m->" "bottom") "" "Go to the outermost frame."
  (move (frames-outside) nil nil #'show-frame))

(defun search-frames (show)
  (let ((text (string-trim " " (or (funcall *command-line* ':line-in) ""))))
    (when (and (zerop (string-length text)) (si:prompt-and-peek "Search for: "))
      (setq text (read-text-line)))
    (dolist (frame (append (frames-outside) (reverse (frames-inside)) (list *frame*))
                   (format t "~&No frame's function has ~A in its name.~%" text))
      (when (string-search text (format nil "~S" (frame-name frame)))
        (return (funcall show (setq *frame* frame)))))))

(define-command ("c-s" "search" "s") "[TEXT]" "Go to the next frame that has some text in its name."
  (search-frames #'show-frame))

(define-command ("m-s") "[TEXT]" "The same, and show the frame in full."
  (search-frames #'show-frame-in-full))

;;; Help

(define-command (nil "help" "h" "?") "" "List the commands."
  (format t "~&A form is evaluated in the current frame, and may read and set its variables.~@
             Type a command and Return. On an empty line, Control-B is :c-b, Meta-B is :m-b, and so on.~%")
  (dolist (command *commands*)
    (let ((words (firstn (min 2 (length (second command))) (second command))))
      (format t "  ~28A~A~%"
              (format nil "~{:~A ~}~@[:~A ~]~A" words (third command) (fourth command))
              (fifth command)))))
