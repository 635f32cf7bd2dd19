;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: control setf -*-
;;; Input from strings and output to them (section 9.5).

(si:public with-input-from-string with-output-to-string)

(defmacro with-input-from-string ((variable string &optional index limit) &body body)
  "Evaluates a body with a variable bound to a stream that reads a string."
  (let ((stream (gensym)) (start (gensym)) (text (gensym)))
    `(let* ((,text ,string)
            (,start ,index)
            (,stream (string-input-stream ,text ,start ,limit)))
       (unwind-protect
           ,(if index
                `(prog1 (let ((,variable ,stream)) ,@body)
                        (setf ,index (string-input-index ,stream ,start)))
              `(let ((,variable ,stream)) ,@body))
         (release-stream ,stream)))))

(defun string-input-index (stream start)
  (+ (or start 0) (funcall stream ':read-pointer)))

;;; A stream that stores into a given string is a closure over these.
(defvar *target-string*)
(defvar *target-index* nil "Where the next character goes, or nil for the fill pointer.")

(defun string-fill-pointer (string)
  (and (array-has-leader-p string) (fixp (array-leader string 0)) (array-leader string 0)))

(defun target-string-index ()
  (or *target-index* (array-leader *target-string* 0)))

(defun target-string-column ()
  (do ((index (target-string-index) (1- index))
       (column 0 (1+ column)))
      ((or (zerop index) (= (aref *target-string* (1- index)) #\return)) column)))

(defun target-string-store (char)
  (let ((index (target-string-index)))
    (if (>= index (array-length *target-string*))
        (adjust-array-size *target-string* (if (array-has-leader-p *target-string*) (* 2 (1+ index)) (1+ index))))
    (aset char *target-string* index)
    (if *target-index* (setq *target-index* (1+ index)))
    (if (string-fill-pointer *target-string*) (store-array-leader (1+ index) *target-string* 0))))

(defun target-string-stream (operation &optional arg1 &rest rest)
  (selectq operation
    (:tyo (target-string-store arg1))
    (:fresh-line (if (plusp (target-string-column)) (target-string-store #\return)))
    (:read-cursorpos (values (target-string-column) 0))
    (:set-cursorpos (dotimes (i (- arg1 (target-string-column))) (target-string-store #\space)))
    (:read-pointer (target-string-index))
    (:which-operations '(:tyo :fresh-line :read-cursorpos :set-cursorpos :read-pointer))
    (otherwise (stream-default-handler 'target-string-stream operation arg1 rest))))

(defun make-target-string-stream (string index)
  (unless (and (stringp string) (or index (string-fill-pointer string)))
    (ferror ':wrong-type-argument "~*~S is not a string~:[ with a fill pointer~;~]" nil string index))
  (let ((*target-string* string) (*target-index* index))
    (closure '(*target-string* *target-index*) 'target-string-stream)))

(defmacro with-output-to-string ((variable &optional string index) &body body)
  "Evaluates a body with a variable bound to a stream, and returns the output or adds it to a given string."
  (let ((stream (gensym)))
    (if string
        `(let ((,stream (make-target-string-stream ,string ,index)))
           (prog1 (let ((,variable ,stream)) ,@body)
                  ,@(and index `((setf ,index (funcall ,stream ':read-pointer))))))
      `(let ((,stream (string-output-stream)))
         (unwind-protect
             (progn (let ((,variable ,stream)) ,@body)
                    (string-output-stream-text ,stream))
           (release-stream ,stream))))))
