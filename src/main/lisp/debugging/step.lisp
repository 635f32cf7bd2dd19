;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: prompting -*-
;;; The stepper (section 26.5), which is a function for EVALHOOK.

(si:public step step-form step-values step-value)

(defvar step-form nil "In a breakpoint of the stepper, the current form.")
(defvar step-values nil "In a breakpoint of the stepper, the list of the form's values.")
(defvar step-value nil "In a breakpoint of the stepper, the form's first value.")

(defvar *step-pending* nil "The forms that are being evaluated, innermost first.")
(defvar *step-deepest* nil "The deepest level at which to stop, or nil for any.")

(defconst *step-width* 70 "How many characters of a form are shown.")
(defconst *step-recent-forms* 10)

(defun step (form)
  "Evaluates a form, and stops for a command before and after each of its subforms."
  (call-stepping #'(lambda () (eval form))))

(defun call-stepping (function)
  (let ((*step-pending* nil) (*step-deepest* nil) (evalhook #'step-hook))
    (funcall function)))

(defun step-stops-p ()
  (or (null *step-deepest*) (<= (length *step-pending*) *step-deepest*)))

(defun step-hook (form)
  (let ((*step-pending* (cons form *step-pending*)))
    (if (step-stops-p) (step-through form) (eval form))))

(defun step-through (step-form)
  (let ((step-values nil) (step-value nil))
    (step-pause "→" nil)
    (do () ((not (and (step-stops-p) (listp step-form) (symbolp (car step-form)) (fboundp (car step-form))
                      (let ((definition (fsymeval (car step-form))))
                        (and (listp definition) (eq (car definition) 'macro))))))
      (setq step-form (macroexpand-1 step-form))
      (step-pause "↔" nil))
    (setq step-values (multiple-value-list (evalhook step-form #'step-hook))
          step-value (car step-values))
    (let ((first step-value))
      (if (step-stops-p) (step-pause "←" t))
      (values-list (if (eq step-value first) step-values (cons step-value (cdr step-values)))))))

(defun step-text (object)
  (let ((text (let ((prinlevel 6) (prinlength 20)) (format nil "~S" object))))
    (if (> (string-length text) *step-width*) (string-append (substring text 0 *step-width*) "...") text)))

(defun step-show (level arrow form)
  (format t "~&~VA~A ~A" (* 2 (1- level)) "" arrow (step-text form)))

(defun step-pause (arrow values-p)
  (let ((level (length *step-pending*)))
    (do () (nil)
      (step-show level arrow step-form)
      (if values-p (format t " →~{ ~A~^ ∧~}" (mapcar #'step-text step-values)))
      (princ "  ")
      (selectq (step-read-command)
        ((#/N #\return) (return (setq *step-deepest* nil)))
        ((#/S #\space) (return (setq *step-deepest* level)))
        (#/U (return (setq *step-deepest* (1- level))))
        ((#/X nil) (return (setq *step-deepest* 0)))
        (#/T (format t "~&~S~%" step-form))
        (#/G (grind-top-level step-form))
        (#/E (ed))
        (#/B (break step))
        (#/L (step-show-pending *step-recent-forms*))
        (#/A (step-show-pending level))
        (otherwise (step-help))))))

(defun step-read-command ()
  "A letter, whatever shift keys came with it. On the terminal, a command is the first character of a line."
  (let* ((first (funcall standard-input ':tyi))
         (char (if (eq first #\altmode) (funcall standard-input ':tyi) first)))
    (if (and char (neq char #\return)) (skip-line-end))
    (cond ((memq char '(nil #\return #\space)) char)
          ((or (eq char #\c-m-l) (and (eq first #\altmode) (eq char #\page))) #/A)
          ((eq char #\page) #/L)
          ((< char #\space) (+ char #o100))
          (t (char-upcase (logand char #o377))))))

(defun step-show-pending (count)
  (do ((level (max 1 (- (1+ (length *step-pending*)) count)) (1+ level)))
      ((>= level (length *step-pending*)))
    (step-show level "→" (nth (- (length *step-pending*) level) *step-pending*))))

(defun step-help ()
  (format t "~&Type a letter and Return:~@
             ~2@Tn  go to the next thing; Return alone does too~@
             ~2@Ts  go to the next thing at this level; a space does too~@
             ~2@Tu  go on until the level above~@
             ~2@Tx  finish without stepping~@
             ~2@Tt  type the form in full~@
             ~2@Tg  grind the form~@
             ~2@Tb  enter a breakpoint, where STEP-FORM, STEP-VALUE and STEP-VALUES may be set~@
             ~2@Tl  show the last ~D pending forms~@
             ~2@Ta  show all the pending forms~@
             ~2@Te  run the editor~%"
          *step-recent-forms*))

(dolist (name '(step-hook step-through step-pause call-stepping))
  (putprop name t ':error-reporter))
