;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: interrupts watching top-level -*-
;;; Reading the commands of the debugger and the stepper, which come a line at a time.

(si:public)

(defvar *console* terminal-io "The terminal, whatever a program has done to TERMINAL-IO.")

(defun blank-char-p (char)
  (memq char '(#\space #\tab #\return #\line)))

(defun skip-line-end ()
  "Takes the blanks that follow what was last read, to the end of their line."
  (do () ((not (and (stream-handles-p standard-input ':listen) (funcall standard-input ':listen))))
    (let ((char (funcall standard-input ':tyi)))
      (cond ((or (null char) (eq char #\return)) (return nil))
            ((not (blank-char-p char)) (return (funcall standard-input ':untyi char)))))))

(defun prompt-and-peek (prompt)
  "Prompts until something is typed, and returns its first character without taking it; nil at the end of input."
  (do ((*reading-command* t)
       (char #\return (funcall standard-input ':tyi)))
      ((not (blank-char-p char))
       (if char (funcall standard-input ':untyi char))
       char)
    (if (eq char #\return) (format t "~&~A" prompt))))
