;;; -*- Mode: Lisp; Package: EH; Base: 10; Requires: prompting string-streams function-inspection -*-
;;; How the debugger shows frames and evaluates in them. A frame here is (index . function).

(si:public)

(defvar *group* nil "The stack group that is being debugged.")
(defvar *frames* nil "Its frames, innermost first, from the one that stopped.")
(defvar *frame* nil "The current frame, or nil if there are none.")

(defconst *shown-depth* 4 "PRINLEVEL for the values in frames.")
(defconst *shown-length* 12 "PRINLENGTH for the values in frames.")

(defun frame-name (frame)
  (let ((name (function-name (cdr frame))))
    (if (and (listp name) (eq (car name) 'lambda)) (list 'lambda (cadr name)) name)))

(defun interesting-frame-p (frame)
  (let* ((name (si:recorded-name (cdr frame)))
         (owner (if (and (listp name) (listp (cdr name))) (cadr name) name)))
    (and (interesting-function-p (cdr frame))
         (not (and (symbolp owner) (eq (symbol-package owner) (symbol-package '*group*)))))))

(defun stopped-frames (group)
  "The frames of a stack group, without those of the error system or the scheduler on top."
  (do ((frames (sg-frames group) (cdr frames)))
      ((or (null frames)
           (and (interesting-frame-p (car frames)) (neq (cdr (cadr frames)) #'si:scheduler-enter)))
       frames)))

(defun brief (object)
  "Prints an object of any size or state of repair."
  (let ((prinlevel *shown-depth*) (prinlength *shown-length*) (errset nil))
    (or (errset (prin1 object) nil) (princ "#<cannot be printed>"))))

;;; Variables. Each is (name . location), and the location is nil if the value is not kept.

(defun ordinary-function-p (function)
  (or (si:compiled-function-p function) (si:lambda-expression-p function)))

(defun frame-arguments (frame)
  (do ((number (1- (sg-frame-number-of-spread-args *group* (car frame))) (1- number))
       (variables nil (cons (cons (and (ordinary-function-p (cdr frame)) (arg-name (cdr frame) number))
                                  (third (multiple-value-list (sg-frame-arg-value *group* (car frame) number))))
                            variables)))
      ((minusp number) variables)))

(defun frame-locals (frame)
  (do ((number (1- (sg-frame-number-of-locals *group* (car frame))) (1- number))
       (variables nil (cons (cons (local-name (cdr frame) number)
                                  (third (multiple-value-list (sg-frame-local-value *group* (car frame) number))))
                            variables)))
      ((minusp number) variables)))

(defun frame-specials (frame &optional outer-too)
  "Oldest first, and without the system's own."
  (nreverse (subset #'(lambda (variable) (not (system-variable-p (car variable))))
                    (sg-frame-specials *group* (car frame) outer-too))))

(defun system-variable-p (name)
  (or (memq (symbol-package name) (list (symbol-package '*group*) (symbol-package 'si:*console*)))
      (eq name 'terminal-io)
      (assq name *break-bindings*)))

(defun frame-call-arguments (frame)
  (append (mapcar #'(lambda (variable) (and (variable-filled-p variable) (cadr variable))) (frame-arguments frame))
          (values (sg-frame-rest-arg-value *group* (car frame)))))

(defun variable-filled-p (variable)
  (and (cdr variable) (si:cell-filled-p (cdr variable))))

(defun frame-instance (frame)
  "The instance that a method was handed in place of its message's operation, or nil."
  (let ((name (si:recorded-name (cdr frame)))
        (first (car (frame-arguments frame))))
    (and (listp name) (variable-filled-p first) (instancep (cadr first))
         (symbolp (cadr name)) (get (cadr name) 'si:flavor)
         (cadr first))))

;;; Showing

(defun show-variable (kind number variable)
  (format t "~&  ~A~@[ ~D~]~@[ (~S)~]: " kind number (if (eq (car variable) 'si:.receiver.) 'self (car variable)))
  (cond ((variable-filled-p variable) (brief (cadr variable)))
        (t (princ (if (cdr variable) "unbound" "not kept by the compiled code"))))
  (terpri))

(defun show-frame (frame)
  (format t "~&")
  (brief (frame-name frame))
  (format t ":~%")
  (do ((variables (frame-arguments frame) (cdr variables))
       (number 0 (1+ number)))
      ((null variables))
    (show-variable "Arg" number (car variables)))
  (let ((rest (sg-frame-rest-arg-value *group* (car frame))))
    (when rest
      (show-variable "Rest arg" nil (cons (and (ordinary-function-p (cdr frame)) (rest-arg-name (cdr frame)))
                                          (car-location (list rest)))))))

(defun show-frame-variables (frame)
  (show-frame frame)
  (do ((variables (frame-locals frame) (cdr variables))
       (number 0 (1+ number)))
      ((null variables))
    (if (and (caar variables) (symbol-package (caar variables))) (show-variable "Local" number (car variables))))
  (let ((arguments (frame-arguments frame)))
    (dolist (variable (frame-specials frame))
      (or (member variable arguments) (show-variable "Special" nil variable)))))

(defun show-frame-in-full (frame)
  (show-frame-variables frame)
  (let ((pc (sg-frame-pc *group* (car frame))))
    (when pc
      (with-input-from-string (listing (with-output-to-string (standard-output) (disassemble (cdr frame))))
        (do ((number 0)) (nil)
          (multiple-value-bind (line end-p) (funcall listing ':line-in)
            (if end-p (return nil))
            (when (and (plusp (string-length line)) (<= #/0 (aref line 0) #/7))
              (format t "~:[  ~;=>~] ~A~%" (= number pc) line)
              (incf number))))))))

(defun some-frames (count all-p)
  "At most so many frames from the current one outwards, and whether there are more."
  (do ((rest (memq *frame* *frames*) (cdr rest))
       (chosen nil))
      ((null rest) (values (nreverse chosen) nil))
    (when (or all-p (interesting-frame-p (car rest)))
      (if (minusp (decf count)) (return (nreverse chosen) t))
      (push (car rest) chosen))))

(defun show-frame-names (count)
  (multiple-value-bind (frames more-p) (some-frames count nil)
    (dolist (frame frames)
      (or (eq frame (car frames)) (princ " ← "))
      (brief (frame-name frame)))
    (format t "~:[~; ← ...~]~%" more-p)))

;;; Evaluating. The frame's variables are copied into special bindings, and changes are copied back,
;;; so that nothing that the form makes can point into the stack.

(defun frame-environment (frame)
  "Of two locals with one name, the later may not have been reached, and then holds nil."
  (let ((environment nil))
    (dolist (variable (append (frame-specials frame (neq *group* current-stack-group))
                              (and (sg-frame-pc *group* (car frame))
                                   (append (frame-arguments frame) (frame-locals frame))))
                      environment)
      (when (and (car variable) (symbolp (car variable)) (variable-filled-p variable))
        (let ((earlier (assq (car variable) environment)))
          (cond ((null earlier) (push (copylist* variable) environment))
                ((or (cadr variable) (not (sg-frame-pc *group* (car frame)))) (rplacd earlier (cdr variable)))))))))

(defun evaluate-in-frame (form evaluator)
  "The evaluator returns a list of values, and so does this."
  (let ((instance (and *frame* (frame-instance *frame*)))
        (environment (and *frame* (frame-environment *frame*))))
    (if instance
        (send instance ':funcall-inside-yourself #'evaluate-in-environment form evaluator environment)
      (evaluate-in-environment form evaluator environment))))

(defun evaluate-in-environment (form evaluator environment)
  (let* ((names (mapcar #'car environment))
         (before (mapcar #'cadr environment))
         (after nil)
         (results (progv names before
                    (prog1 (funcall evaluator form)
                           (setq after (mapcar #'(lambda (name) (and (boundp name) (symeval name))) names))))))
    (mapc #'(lambda (variable old new) (or (eq old new) (rplaca (cdr variable) new))) environment before after)
    results))
