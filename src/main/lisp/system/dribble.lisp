;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: initializations streams -*-
;;; Dribble files (section 31.6). Each standard stream is replaced by a closure that passes
;;; on its traffic and copies it to the file.

(si:public dribble-start dribble-end)

(defvar *dribble* nil "Nil, or the open file and then a list (variable old-stream new-stream) for each stream.")

;; These belong to the closures.
(defvar *dribble-inner*)
(defvar *dribble-file*)
(defvar *dribble-unread*)

(defun dribble-stream (operation &rest arguments)
  (selectq (keyword-named operation)
    (:which-operations '(:tyi :untyi :listen :tyo :string-out :fresh-line :force-output))
    (:tyi (let ((char (lexpr-funcall *dribble-inner* ':tyi arguments)))
            (cond (*dribble-unread* (setq *dribble-unread* nil))
                  (char (dribble-record ':tyo (list char))))
            char))
    (:untyi (setq *dribble-unread* t)
            (lexpr-funcall *dribble-inner* ':untyi arguments))
    ((:tyo :string-out :line-out :fresh-line)
     (dribble-record operation arguments)
     (lexpr-funcall *dribble-inner* operation arguments))
    ((:line-in :tyipeek :operation-handled-p :send-if-handles)
     (stream-default-handler 'dribble-stream operation (car arguments) (cdr arguments)))
    (otherwise (lexpr-funcall *dribble-inner* operation arguments))))

(defun dribble-record (operation arguments)
  "A stream that outlives its file only passes things on."
  (if (eq *dribble-file* (car *dribble*)) (lexpr-funcall *dribble-file* operation arguments)))

(defun dribble-start (filename &optional editor-p)
  "Copies all that passes through the standard streams to a file, which appears at DRIBBLE-END."
  (if editor-p (no-such-device "editor buffers"))
  (if *dribble* (ferror nil "There is already a dribble file; DRIBBLE-END closes it"))
  (let ((*dribble-file* (open filename ':out)))
    (setq *dribble* (list *dribble-file*))
    (dolist (variable '(standard-input standard-output error-output query-io) t)
      (let ((*dribble-inner* (symeval variable))
            (*dribble-unread* nil))
        (set variable (closure '(*dribble-inner* *dribble-file* *dribble-unread*) 'dribble-stream))
        (push (list variable *dribble-inner* (symeval variable)) (cdr *dribble*))))))

(defun dribble-end ()
  "Closes the dribble file and puts the standard streams back. Returns nil if there was none."
  (when *dribble*
    (let ((file (car *dribble*)))
      (dolist (entry (cdr *dribble*))
        (if (eq (symeval (car entry)) (caddr entry)) (set (car entry) (cadr entry))))
      (setq *dribble* nil)
      (close file)
      t)))

(add-initialization "Dribble file" '(dribble-end) '(:before-cold))
(add-initialization "Dribble file" '(dribble-end) nil 'exit-initialization-list)
